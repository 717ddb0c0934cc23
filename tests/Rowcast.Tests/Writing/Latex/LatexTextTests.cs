using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using Rowcast.Tests.Support;
using Rowcast.Writing.Latex;

namespace Rowcast.Tests.Writing.Latex;

public sealed class LatexTextTests
{
    private static readonly string[] Pieces =
    [
        .. Enumerable.Range(' ', 95).Where(code => !char.IsAsciiLetterOrDigit((char)code)).Select(code => $"{(char)code}"),
        "--", "---", "``", "''", "<<", ">>", ",,", "!`", "?`", "‘‘", "’’", "!‘", "–-", "^^41", @"\input{x}", "office", "WWWW", "é", "ß", "€",
        "  ", "\t", "\n", "\r\n",
    ];

    [Theory]
    [InlineData("pdflatex")]
    [InlineData("lualatex")]
    public void Any_text_copies_out_of_the_pdf_as_it_was_typed(string engine)
    {
        List<string> cells = [.. Pieces];
        Awkward.From(Pieces).ForAll(300, cells.Add);
        Converted tex = Column(cells);
        Typeset pdf = Typeset.By(engine, tex.Text);
        Assert.Empty(tex.Warnings);
        Assert.All(cells.Index(), cell => Assert.Contains(Typeset.InkOf($"{cell.Item}row{cell.Index}x"), pdf.Ink, StringComparison.Ordinal));
    }

    [Fact]
    public void Spaces_and_line_breaks_are_kept()
    {
        string text = Typeset.By("pdflatex", Column(["a", "        b", "c          d", "e\r\nf"]).Text, "-layout").Text;
        Assert.Matches(@"(?m)^a .*\n+ {3,}b .*\n+c {4,}d .*\n+e .*\n+f$", text);
    }

    [Fact]
    public void Other_scripts_print_under_lualatex_and_as_marks_under_pdflatex()
    {
        string[] cells = ["Łódź", "Привет", "Ελληνικά", "東京", "한국어", "שלום", "ภาษาไทย", "✓"];
        Converted tex = Column(cells);
        Diagnostic warning = Assert.Single(tex.Warnings);
        Assert.Equal(("needs-lualatex", 3), (warning.Code, warning.Line));
        Typeset pdf = Typeset.By("lualatex", tex.Text, "-layout");
        Assert.All(cells, cell => Assert.Contains(cell, pdf.Ink, StringComparison.Ordinal));
        Assert.Contains("??????row1x", Typeset.By("pdflatex", tex.Text).Ink, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Noto ", "a😀b", "a\uFFFDb")]
    [InlineData("Absent ", "aЖb", "a?b")]
    public void A_character_that_no_font_has_is_marked_and_logged(string family, string cell, string printed)
    {
        Typeset pdf = Typeset.By("lualatex", Column([cell]).Text.Replace("name:Noto ", $"name:{family}", StringComparison.Ordinal));
        Assert.Contains(printed, pdf.Ink, StringComparison.Ordinal);
        Assert.Contains("no font has U+", pdf.Log, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pdflatex")]
    [InlineData("lualatex")]
    public void Control_characters_become_marks_with_a_warning(string engine)
    {
        Converted tex = Column(["a\u0001b", "c\u007Fd", "e\u0085f", "g\uFFFDh"]);
        Assert.Equal(Enumerable.Repeat("unwritable-character", 3), tex.Codes);
        Assert.Contains("a?brow0xc?drow1xe?frow2xg?hrow3x", Typeset.By(engine, tex.Text).Ink, StringComparison.Ordinal);
    }

    [Fact]
    public void Pdflatex_sets_every_character_for_which_there_is_no_warning()
    {
        string[] quiet = [.. Enumerable.Range(0xA0, 0xFF00).Where(Rune.IsValid).Select(char.ConvertFromUtf32)
            .Where(character => TexCharacters.FirstNeedingLua(Encoding.UTF8.GetBytes(character)) is null)];
        Assert.Equal(349, quiet.Length);

        // Without the handler that prints a mark, a character that pdflatex lacks is an error.
        string document = Regex.Replace(Column(quiet.Select(character => $"a{character}")).Text, ".*UTFviii.*", "");
        Assert.DoesNotContain("Missing character", Typeset.By("pdflatex", document).Log, StringComparison.Ordinal);
    }

    [Fact]
    public void The_advice_names_the_first_such_character_on_any_number_of_threads()
    {
        string csv = "a,b\n" + string.Concat(Enumerable.Range(2, 300_000).Select(line => line < 200_000 ? "plain,1\n" : "Ж,1\n"));
        Assert.All([1, 4], threads =>
            Assert.Equal(200_000, Assert.Single(Cast.To(new LatexFormat(), csv, Cast.PlainCsv with { Threads = threads }).Warnings).Line));
    }

    [Fact]
    public void Raw_cells_are_tex()
    {
        Converted tex = Cast.To(new LatexFormat { Raw = true }, "\\emph{name},$x^2$\n[a]--b,\\textbf{50\\%}\n", Cast.PlainCsv);
        Assert.Equal("namex2[a]–b50%1", Typeset.By("pdflatex", tex.Text).Ink);
    }

    private static Converted Column(IEnumerable<string> cells) => Cast.To(
        new LatexFormat(),
        Cast.Csv([["text", "n"], .. cells.Select((cell, index) => new[] { cell, string.Create(CultureInfo.InvariantCulture, $"row{index}x") })]),
        Cast.PlainCsv);
}
