using System.Security.Cryptography;
using System.Text;
using CsCheck;
using Microsoft.Playwright;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing.Html;

public sealed class HtmlTests(Browser browser) : IClassFixture<Browser>
{
    private static readonly HtmlFormat Page = new();
    private static readonly BrowserNewPageOptions Phone = new() { ViewportSize = new() { Width = 375, Height = 667 }, IsMobile = true };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_browser_reads_back_every_cell_and_runs_nothing(bool fragment)
    {
        List<string[]> rows =
        [
            ["<b>name</b>", "a &amp; b"],
            ["<script>console.log('ran')</script>", "<img src=missing.png onerror=console.log('ran')>"],
            ["</td></tr></table><!--", "\nafter a break\r\n"],
            ["<plaintext>", "\f\uFEFF"],
        ];
        Awkward.Text.Array[2].ForAll(500, rows.Add);
        Converted converted = Cast.To(Page with { Fragment = fragment }, Cast.Csv(rows), Cast.PlainCsv);
        await using Tab tab = await browser.ShowAsync(fragment ? InHostPage(converted) : converted.Bytes);
        Assert.Equal(rows, await tab.CellsAsync());
        Assert.Equal(0, await tab.Page.Locator("td *, th *").CountAsync());
        Assert.Single(tab.Requests);
        Assert.Empty(tab.Messages);

        // Blank rows among random text can look like the end of a table, but the page adds no warning of its own.
        Assert.Equal(Cast.To(Cast.JsonArrays, Cast.Csv(rows), Cast.PlainCsv).Codes, converted.Codes);
    }

    [Fact]
    public void The_policy_names_the_hash_of_the_style()
    {
        string page = Cast.To(Page, "a\n1\n").Text;
        string hash = Convert.ToBase64String(
            SHA256.HashData(Encoding.UTF8.GetBytes(page.Split(["<style>", "</style>"], StringSplitOptions.None)[1])));
        Assert.True(page.Contains($"'sha256-{hash}'", StringComparison.Ordinal), $"HtmlPage.StyleHash must be {hash}");
    }

    [Fact]
    public async Task The_policy_stops_a_script_or_style_that_is_added_later()
    {
        const string Added = "<script>document.title = 'ran'</script><style>td { display: none }</style></main>";
        string page = Cast.To(Page, "a\n1\n").Text.Replace("</main>", Added, StringComparison.Ordinal);
        await using Tab tab = await browser.ShowAsync(Encoding.UTF8.GetBytes(page));
        Assert.Equal("in.csv", await tab.Page.TitleAsync());
        Assert.Equal(["table-cell"], await tab.StylesAsync("td", "display"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Numbers_align_and_spaces_show_and_dates_do_not_wrap(bool fragment)
    {
        string csv = $"n,date,text,note\n1.5,2024-03-01,\" a  b\",{string.Join(' ', Enumerable.Repeat("long", 60))}\n";
        Converted converted = Cast.To(Page with { Fragment = fragment }, csv, Cast.PlainCsv);
        await using Tab tab = await browser.ShowAsync(fragment ? InHostPage(converted) : converted.Bytes, Phone);
        Assert.Equal(["right", "left", "left", "left"], await tab.StylesAsync("th[scope=col]", "text-align"));
        Assert.Equal(["right", "left", "left", "left"], await tab.StylesAsync("td", "text-align"));
        Assert.Equal(["tabular-nums"], await tab.StylesAsync("td:first-child", "font-variant-numeric"));
        Assert.Equal(["nowrap", "wrap"], await tab.StylesAsync("td:nth-child(even)", "text-wrap-mode"));
        Assert.Equal(" a  b", await tab.Page.Locator("td").Nth(2).InnerTextAsync());
    }

    [Fact]
    public async Task Right_to_left_text_turns_only_its_own_cell()
    {
        await using Tab tab = await browser.ShowAsync(Cast.To(Page, "a,שם,c,d\n\u202Ex,مرحبا!,東京,1\n", Cast.PlainCsv).Bytes);
        Assert.Equal(["ltr", "rtl", "ltr", "ltr", "ltr", "rtl", "ltr", "ltr"], await tab.StylesAsync("th, td", "direction"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_header_sticks(bool onPhone)
    {
        await using Tab tab = await browser.ShowAsync(Cast.To(Page, Grid(12)).Bytes, onPhone ? Phone : null);
        await tab.Page.EvaluateAsync("scrollTo(0, 2000)");
        Assert.Equal(2000, await tab.Page.EvaluateAsync<double>("scrollY"));
        Assert.Equal(0, await tab.Page.EvaluateAsync<double>("document.querySelector('th').getBoundingClientRect().top"), tolerance: 1);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(30)]
    public async Task Every_printed_page_has_the_header_and_no_column_is_cut_off(int columns)
    {
        await using Tab tab = await browser.ShowAsync(Cast.To(Page, Grid(columns)).Bytes);
        using var sandbox = new Sandbox();
        sandbox.Write("page.pdf", await tab.Page.PdfAsync(new() { PreferCSSPageSize = true }));
        string text = sandbox.Run("pdftotext", ["-layout", "page.pdf", "-"]).Succeeded();
        string[] pages = text.Split('\f', StringSplitOptions.RemoveEmptyEntries);
        Assert.True(pages.Length > 1);
        Assert.All(pages, page => Assert.Matches($@"^\s*heading1 .* heading{columns}\n", page));
        Assert.Contains($"r200c{columns}", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_page_is_dark_on_a_dark_screen_but_not_on_paper()
    {
        await using Tab tab = await browser.ShowAsync(Cast.To(Page, "a\n1\n").Bytes, new() { ColorScheme = ColorScheme.Dark });
        Assert.Equal(["rgb(20, 23, 28)", "rgb(20, 23, 28)"], await tab.StylesAsync("body, th", "background-color"));
        await tab.Page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal(["rgb(255, 255, 255)", "rgb(255, 255, 255)"], await tab.StylesAsync("body, th", "background-color"));
    }

    [Fact]
    public async Task The_caption_is_text_and_is_the_title()
    {
        const string Caption = "</title><i>R&D</i> \"2024\"";
        await using Tab tab = await browser.ShowAsync(Cast.To(Page with { Caption = Caption }, "a\n1\n").Bytes);
        Assert.Equal(Caption, await tab.Page.TitleAsync());
        Assert.Equal(Caption, await tab.Page.Locator("caption").TextContentAsync());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0x1B)]
    [InlineData(0x7F)]
    [InlineData(0x85)]
    [InlineData(0xFDD0)]
    [InlineData(0xFFFE)]
    [InlineData(0x10FFFF)]
    public void A_forbidden_character_is_replaced_with_a_warning_wherever_it_is(int character)
    {
        string text = $"é{char.ConvertFromUtf32(character)}ü";
        Converted converted = Cast.To(new HtmlFormat { Caption = text, Fragment = true }, $"{text},name\nplain text,{text}\n", Cast.PlainCsv);
        Assert.Equal(3, converted.Text.AsSpan().Count(">é\uFFFDü<"));
        Assert.Equal(Enumerable.Repeat("unwritable-character", 3), converted.Codes);
    }

    private static byte[] InHostPage(Converted fragment) => [.. "<!DOCTYPE html><meta charset=utf-8>"u8, .. fragment.Bytes];

    private static string Grid(int columns) => Cast.Csv(Enumerable.Range(0, 201)
        .Select(row => Enumerable.Range(1, columns).Select(column => row == 0 ? $"heading{column}" : $"r{row}c{column}")));
}
