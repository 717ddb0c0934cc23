using System.Xml.Linq;
using CsCheck;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing.Markdown;

public sealed class MarkdownTests
{
    private static readonly string[] Syntax =
    [
        "a", "w", "é", "東", "1", " ", "  ", "\t", "\n", "\r", "\r\n", "\u00A0", "|", "\\", "\\|", "`", "*", "**", "_", "__", "~", "~~", "&",
        "amp", "#", "35", ";",
        "&lt;", "<", ">", "<b>", "<br>", "<!--", "-->", "[", "]", "(", ")", "![", "](x)", "[^1]", "[ ]", "$", ":", "smile", "-", "---", "=", "\"",
        "'", ".", "/", "?",
        "http://", "https://example.com/", "ftp://a.b", "www.", "www.example.com", "@", "me@example.com", "mailto:", "«", "😀",
    ];

    [Fact]
    public void Every_cell_renders_as_the_text_it_holds()
    {
        List<string[]> rows = [["*a* | b", "<c>", "`d`\ne"]];
        Awkward.From(Syntax, most: 9).Array[3].ForAll(20_000, rows.Add);
        Awkward.Text.Array[3].ForAll(500, rows.Add);
        AssertRendersAs(rows);
    }

    [Fact]
    public void A_single_column_keeps_its_empty_rows_and_those_that_look_like_blocks() =>
        AssertRendersAs([["---"], [""], ["# a"], ["> b"], ["---"], ["    c"], ["1. d"], ["[e]: f"], [""]]);

    [Theory]
    [InlineData("snake_case and größe_über")]
    [InlineData("2024-03-01T12:30:45+01:00")]
    [InlineData("$5.00-$7.50 (10% off!)")]
    [InlineData("AT&T & Söhne, Inc. #1 > 2")]
    [InlineData(@"C:\Users\me")]
    [InlineData("see https://www.example.com/a_b?c=1&d=2 or me_too@example.com")]
    public void Ordinary_text_is_written_as_it_is(string text) => Assert.Equal($"| {text} |", Line(text));

    [Theory]
    [InlineData(":smile: :+1:", ":<!-- -->smile: :<!-- -->+1:")]
    [InlineData("$x$", @"$x<!-- -->\$")]
    [InlineData("$$x$$", @"$<!-- -->\$x<!-- -->\$<!-- -->\$")]
    public void What_GitHub_finds_after_rendering_is_split(string text, string written) => Assert.Equal($"| {written} |", Line(text));

    [Fact]
    public void Cells_past_the_last_column_are_joined_into_it()
    {
        string csv = $"a,b\n{string.Concat(Enumerable.Repeat("some,text\n", 200_000))}1,2,,*4\n5\n";
        Converted converted = Cast.To(new MarkdownFormat(), csv);
        Assert.EndsWith("| some | text |\n| 1 | 2, , \\*4 |\n| 5 | |\n", converted.Text, StringComparison.Ordinal);
        Assert.Equal(["long-row", "short-row"], converted.Codes);
    }

    [Fact]
    public void A_control_character_is_replaced_with_a_warning()
    {
        Converted converted = Cast.To(new MarkdownFormat(), "name\u0001\nsome\0text\e\u009B\n", Cast.PlainCsv);
        Assert.Equal("| name\uFFFD |\n| --- |\n| some\uFFFDtext\uFFFD\uFFFD |\n", converted.Text);
        Assert.Equal(["unwritable-character", "unwritable-character"], converted.Codes);
    }

    private static string Line(string text) => Cast.To(new MarkdownFormat(), Cast.Csv([["a"], [text]]), Cast.PlainCsv).Text.Split('\n')[2];

    private static void AssertRendersAs(List<string[]> rows)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("table.md", Cast.To(new MarkdownFormat(), Cast.Csv(rows), Cast.PlainCsv).Text + "\n[^1]: a footnote\n\n[a]: /link\n");
        string html = sandbox.Bash("cmark-gfm --unsafe -e table -e autolink -e strikethrough -e footnotes -e tasklist -e tagfilter table.md")
            .Succeeded();
        XElement table = XElement.Parse(html.Replace("<br>", "\n", StringComparison.Ordinal), LoadOptions.PreserveWhitespace);
        XElement[] rendered = [.. table.Descendants("tr")];
        Assert.Equal(rows.Count, rendered.Length);
        foreach ((string[] row, XElement shown) in rows.Zip(rendered))
        {
            Assert.Equal(row.Select(cell => cell.ReplaceLineEndings("\n")), shown.Elements().Select(cell => cell.Value.ReplaceLineEndings("\n")));
            Assert.All(shown.Elements().Descendants(), inner => Assert.Equal("a", inner.Name));
        }
    }
}
