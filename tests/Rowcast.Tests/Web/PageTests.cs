using System.Text;
using Microsoft.Playwright;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Web;

/// <summary>Each test also holds that the loaded page asked for nothing and broke no rule of its policy.</summary>
public sealed class PageTests(Site site, Browser browser) : IClassFixture<Site>, IClassFixture<Browser>, IAsyncLifetime, IDisposable
{
    private readonly Sandbox _sandbox = new();
    private Tab _tab = null!;

    private IPage Page => _tab.Page;

    public async Task InitializeAsync()
    {
        _tab = await browser.OpenAsync(site.Address);
        Page.SetDefaultTimeout(180_000);
        await Page.WaitForSelectorAsync("body[data-state=ready]");
        _tab.Requests.Clear();
    }

    public async Task DisposeAsync()
    {
        await _tab.DisposeAsync();
        Assert.DoesNotContain(_tab.Requests, address => !address.StartsWith("blob:", StringComparison.Ordinal));
        Assert.Empty(_tab.Messages);
    }

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task A_utf16_semicolon_file_gives_the_bytes_of_the_command_that_is_shown()
    {
        await PickAsync(
            "#csv",
            _sandbox.Write("it's.csv", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("Title;;\r\nort;preis;n\r\nKöln & 東京;1,5;1\r\n\"a;b\";2,5;2\r\n")]));
        await Page.FillAsync("[name='--root']", "orte");
        await Page.ClickAsync("#shape summary");
        await Page.FillAsync("#add", "total = $preis * $n");
        await SettledAsync();
        Assert.Equal("utf-16le (auto)", await Page.TextContentAsync("#encoding option"));
        Assert.Equal("semicolon (auto)", await Page.TextContentAsync("#delimiter option"));
        byte[] downloaded = await DownloadAsync("it's.xml");
        Assert.Contains("<total>5</total>", Encoding.UTF8.GetString(downloaded));
        Assert.Equal(_sandbox.Bash((await Page.TextContentAsync("#convert-command code"))!).Bytes, downloaded);
    }

    [Fact]
    public async Task The_parts_of_a_split_come_as_a_zip_file()
    {
        await PickAsync("#csv", _sandbox.Write("in.csv", "town,n\nOslo,1.5\nRome,2\nOslo,3\n"));
        await Page.ClickAsync("#many summary");
        await Page.FillAsync("#split-by", "town");
        await Page.FillAsync("#format", "n=0.00");
        await SettledAsync();
        byte[] downloaded = await DownloadAsync("in.zip");
        _sandbox.Bash((await Page.TextContentAsync("#convert-command code"))!).Succeeded();
        Assert.Contains("<n>3.00</n>", OfficeFiles.Text(downloaded, "Oslo.xml"), StringComparison.Ordinal);
        Assert.Equal(OfficeFiles.Parts(File.ReadAllBytes(_sandbox.PathOf("in.zip"))), OfficeFiles.Parts(downloaded));
    }

    [Fact]
    public async Task A_row_of_totals_is_noted_and_can_be_skipped()
    {
        await PickAsync("#csv", _sandbox.Write("in.csv", "id,item,qty\n1,Desk,2\n2,Lamp,5\n3,Lamp,5\nTotal,,12\n"));
        await SettledAsync();
        Assert.Contains("--skip-last 1", await Page.TextContentAsync("#convert-messages .remark"));
        await Page.ClickAsync("#table summary");
        await Page.FillAsync("#skip-last", "1");
        await Page.ClickAsync("#shape summary");
        await Page.FillAsync("#drop", "id");
        await Page.CheckAsync("#unique");
        await SettledAsync();
        Assert.Equal("", await Page.TextContentAsync("#convert-messages"));
        Assert.Equal(
            _sandbox.Bash("rowcast in.csv --skip-last 1 --drop id --unique --to xml").Bytes, await DownloadAsync());
    }

    [Fact]
    public async Task A_template_is_filled_and_downloaded()
    {
        await PickAsync("#csv", _sandbox.Write("march.csv", OfficeFiles.Sample("sales.csv")));
        await Page.CheckAsync("[name=format][value=template]");
        await PickAsync("#template", _sandbox.Write("sales.xlsx", OfficeFiles.Sample("sales.xlsx")));
        await SettledAsync();
        byte[] report = await DownloadAsync("march.xlsx");
        OfficeFiles.AssertValid(report, OfficeFiles.Sample("sales.xlsx"));
        Assert.Equal(OfficeFiles.Parts(_sandbox.Bash("rowcast march.csv --template sales.xlsx").Bytes), OfficeFiles.Parts(report));
    }

    [Fact]
    public async Task Every_format_that_needs_no_file_gives_the_commands_content()
    {
        await Page.SelectOptionAsync("#convert-example", "A bank's export to JSON");
        File.Copy(Repository.PathOf("examples/bank.csv"), _sandbox.PathOf("bank.csv"));
        foreach (string format in "table xml json jsonl json-seq csv tsv html markdown latex bash xlsx ods docx odt".Split(' '))
        {
            await Page.CheckAsync($"[name=format][value={format}]");
            await SettledAsync();
            byte[] expected = _sandbox.Bash($"rowcast bank.csv --to {format} {(format == "json" ? "--typed" : "")}")
                .Bytes, given = await DownloadAsync();
            Assert.Equal(
                expected is [(byte)'P', (byte)'K', ..] ? OfficeFiles.Parts(expected).Values : [expected],
                given is [(byte)'P', (byte)'K', ..] ? OfficeFiles.Parts(given).Values : (IEnumerable<byte[]>)[given]);
        }
    }

    [Fact]
    public async Task A_validation_error_has_the_commands_words_and_leads_to_its_place_by_keyboard()
    {
        const string Document = "<a>\n  <b>😀&nbsp;</b>\n</a>";
        await Page.FocusAsync("#convert-tab");
        await Page.Keyboard.PressAsync("ArrowRight");
        await Page.FillAsync("#xml textarea", Document);
        await SettledAsync("validate");
        _sandbox.Write("document.xml", Document);
        Assert.Equal("Not well-formed", await Page.TextContentAsync("#verdict"));
        Assert.Contains(_sandbox.Bash("rowcast validate document.xml").Errors.Split('\n')[0], await Page.TextContentAsync("#validate-messages"));
        await Page.PressAsync("#validate-messages button", "Enter");
        Assert.Equal(Document.IndexOf("nbsp", StringComparison.Ordinal), await Page.EvaluateAsync<int>("document.activeElement.selectionStart"));

        await Page.FillAsync("#xml textarea", "<a/>");
        await SettledAsync("validate");
        Assert.Equal("Well-formed", await Page.TextContentAsync("#verdict"));
        await Page.SelectOptionAsync("#validate-example", "An error against its DTD");
        await SettledAsync("validate");
        Assert.Equal("Not valid against its DTD: 2 errors", await Page.TextContentAsync("#verdict"));
    }

    [Fact]
    public async Task A_cell_that_holds_a_script_stays_text()
    {
        const string Script = "<img src=x onerror=document.title=1><script>document.title=1</script>";
        await Page.CheckAsync("[name=format][value=html]");
        await Page.FillAsync("#csv textarea", Cast.Csv([[Script, Script], [Script, "1"]]));
        await SettledAsync();
        Assert.Equal([Script, "1"], (await _tab.CellsAsync())[1]);
        Assert.Contains("<img src=x", await Page.TextContentAsync("#convert-messages"));
        Assert.Equal(0, await Page.Locator("main img, main script").CountAsync());
    }

    [Fact]
    public async Task A_large_file_is_previewed_can_be_cancelled_and_converts_whole()
    {
        const int Rows = 700_000;
        await PickAsync("#csv", _sandbox.Write(
            "big.csv", "n,town,note\n" + string.Concat(Enumerable.Range(0, Rows).Select(n => $"{n},Köln,\"some, plain text\"\n")) + "1\n"));
        await Page.ClickAsync("#shape summary");
        await Page.FillAsync("#where", "match($n . $note, \"[0-9]+\")");
        await SettledAsync();
        Assert.StartsWith("A preview", await Page.TextContentAsync("#output-note"));
        await Page.ClickAsync("#download");
        await Page.ClickAsync("#convert-progress button");
        await Page.WaitForSelectorAsync("#output-note:text('Cancelled')");

        await Page.FillAsync("#where", "");
        await SettledAsync();
        _sandbox.Write("big.xml", await DownloadAsync("big.xml"));
        _sandbox.Bash("rowcast big.csv --to xml | cmp - big.xml").Succeeded();
        await Page.ClickAsync("#convert-messages button");
        await Page.WaitForSelectorAsync($"#csv .gutter:has-text('{Rows + 2}')");
    }

    [Fact]
    public async Task Past_the_stated_size_it_names_the_command()
    {
        _sandbox.Bash("truncate -s 100000001 huge.csv").Succeeded();
        await PickAsync("#csv", _sandbox.PathOf("huge.csv"));
        await SettledAsync();
        Assert.Contains("Use the rowcast command", await Page.TextContentAsync("#convert-messages"));
    }

    [Fact]
    public async Task It_fits_a_phone_and_five_megabytes()
    {
        await Page.SetViewportSizeAsync(360, 700);
        await Page.SelectOptionAsync("#convert-example", "Payments checked by a schema");
        await SettledAsync();
        Assert.Equal(3, await Page.Locator("#convert-messages li").CountAsync());
        Assert.Equal(360, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.InRange(site.GzippedSize(), 1_000_000, 5_000_000);
    }

    private Task PickAsync(string source, string path) => Page.SetInputFilesAsync($"{source} input[type=file]", path);

    private Task<IElementHandle?> SettledAsync(string view = "convert") => Page.WaitForSelectorAsync($"#{view}[aria-busy=false]");

    private async Task<byte[]> DownloadAsync(string? name = null)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Page.ClickAsync("#download"));
        Assert.Equal(name ?? download.SuggestedFilename, download.SuggestedFilename);
        return await File.ReadAllBytesAsync((await download.PathAsync())!);
    }
}
