using System.Text;
using CsCheck;
using Rowcast.Classic.Csv2Latex;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Classic;

public sealed class Csv2LatexTests : IDisposable
{
    private static readonly string[] Flags =
    [
        "-n", "-t", "-x", "-e", "-e", "-z", "-z", "-y", "-a", "-l0", "-l1", "-l2", "--lines=3", "-l5", "-pc", "--pos=right", "-c0.75", "-c1",
        "-r1", "-r3", "-r9", "-f12", "-f100", "-f11pt", "-nze",
    ];

    private static readonly string[] Pieces =
        ["a", "Word", "12.5", " ", ",", ";", "#", "$", "%", "&", "_", "{", "}", "\\", "<", "|", "--", "é", "€", "x*", "x["];

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void Generated_flags_and_tables_give_the_bytes_of_the_original()
    {
        Gen<string> separators = Awkward.OneOf("c,", "s;", "t\t", "p ", "l:");
        Gen<string[][]> tables = Awkward.From(Pieces, most: 3).Array[1, 4].Array[1, 9];
        Gen.Select(Awkward.OneOf(Flags).Array[0, 6], separators, Awkward.OneOf("n", "n", "d", "q"), Awkward.OneOf("\n", "\n", "\r\n"), tables)
            .ForAll(60, test =>
        {
            (string[] flags, string separator, string block, string lineEnd, string[][] rows) = test;

            // The original misplaces the padding and the escapes of a longtable's head.
            rows[0] = flags.Contains("-t") ? ["h", "e", "a", "d"] : rows[0];
            string Enclose(string cell) => block == "q" ? $"'{cell}'" : block == "d" || cell.Contains(separator[1]) ? $"\"{cell}\"" : cell;
            string csv = string.Concat(rows.Select(row => string.Join(separator[1], row.Select(Enclose)) + lineEnd));
            AssertSameAsOriginal(csv, [.. flags, "-s", separator[..1], "-b", block]);
        });
    }

    [Theory]
    [InlineData("a,b\n1,2\n3", "-l2 -c0.5")]
    [InlineData("a,b\n1,2\n3,4", "-l4 -c0.5")]
    [InlineData("\na,b\n\n1,2\n\n", "-e -l2")]
    [InlineData("a, \"b, c\",  \"d\"\n", "-n")]
    [InlineData("\"a\", \"b\"\n\"c\" , \"d\"\n", "-bd")]
    [InlineData("[a],b\n*c,d\n[e],f\n", "-n")]
    [InlineData("[a]\n[b]\n[c]\n", "-z -l1 -e")]
    [InlineData("a\n[b]\n", "-z -t -e")]
    [InlineData("東京,Ж\n", "-n")]
    [InlineData("a\nb\nc\n", "-l0 -f700 -c0.5")]
    [InlineData("!a!/!b/c!\r\n!d!/!e!\r\n", "-g")]
    [InlineData("\"a b\" \"c\"\n\"d\" \"e\"\n", "-g")]
    [InlineData("a b;\"c;d\"\r\n1;2\r\n", "-g")]
    [InlineData("a@b c@d\n1@2@3\n", "-g")]
    [InlineData("%a, b%\n%c%\n", "-g")]
    public void An_oddity_of_the_original_that_compiles_is_kept(string csv, string flags) => AssertSameAsOriginal(csv, flags.Split(' '));

    [Fact]
    public void A_long_row_at_the_end_of_a_large_pipe_widens_the_table_as_in_the_original() =>
        _sandbox.Bash("(seq 800000; echo 1,2,3) > in.csv; cat in.csv | rowcast csv2latex -e -c0.5 | cmp - <(csv2latex -e -c0.5 in.csv)").Succeeded();

    [Theory]
    [InlineData("a_b,c\n1,2\n", @"a\_b&c\\ 1&2\\")]
    [InlineData("a b\tc\n1\t2\n", @"a b&c\\ 1&2\\")]
    [InlineData(",a,b\n1,2,3\n", @"&a&b\\ 1&2&3\\")]
    [InlineData(",\"a\",\"b\",\n1,2,3,4\n", @"&a&b&\\ 1&2&3&4\\")]
    [InlineData("-1,-2\n3,4\n", @"-1&-2\\ 3&4\\")]
    [InlineData("\"a\";b\n1;2\n", @"a&b\\ 1&2\\")]
    [InlineData("%5%% off%:%b%\n", @"5\% off&b\\")]
    [InlineData("abc\ndef\n", @"abc\\ def\\")]
    public void The_guess_finds_marks_that_the_original_mistakes(string csv, string rows) =>
        Assert.Equal(rows, string.Join(' ', Ours(Encoding.UTF8.GetBytes(csv), "-gnz").Succeeded().Split('\n')[1..^2]));

    [Theory]
    [InlineData("", "-z", "")]
    [InlineData("", "-gte -c0.5", "")]
    [InlineData("a,b", "-z", "a b")]
    [InlineData("a\nb,c,d", "-z", "a b c d")]
    [InlineData("a\n[b]\n  [c]\n*d\n *e\n", "-z", "a [b] [c] *d *e")]
    [InlineData("a\n[b]\n*c\n[d]\n", "-zt", "a [b] *c [d]")]
    [InlineData("a\n[b]\n[c]\n", "-c0.9", "a [b] [c]")]
    [InlineData("a\n[b]\n[c]\n", "-z -l1 -e", "a a [b] a [c]")]
    [InlineData("a\n[b]\n", "-zx", "a [b]")]
    [InlineData("\\end{tabular},~a^b\\\n", "-z", "\\end{tabular} ~a^b\\")]
    [InlineData("\"a\r\n\r\nb\",5\" disk\r\n\r\nc\r\n", "-t", "a b 5\" disk c")]
    [InlineData("a,b\r1,2\r", "-z", "a b 1 2")]
    public void Awkward_input_compiles_and_prints_what_it_held(string csv, string flags, string printed) =>
        Assert.Equal(printed, Printed(Ours(Encoding.UTF8.GetBytes(csv), flags.Split(' '))));

    [Fact]
    public void The_head_of_a_longtable_keeps_its_text_in_order() =>
        Assert.Contains("\na\\_b&&\\\\\n\\endhead\n", Ours("a_b\n1,2,3\n"u8.ToArray(), "-tez").Succeeded(), StringComparison.Ordinal);

    [Fact]
    public void What_pdflatex_cannot_set_becomes_a_mark_with_a_warning()
    {
        Outcome outcome = Ours([.. "a\0b\e\u007F\nc"u8, 0xE9, .. "d\nЖ😀e\n"u8]);

        Assert.Equal("a?b??c?d??e", Printed(outcome).Replace(" ", "", StringComparison.Ordinal));
        Assert.Equal(["stdin:1", "stdin:2", "stdin:3"], outcome.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line[..7]));
    }

    [Fact]
    public void Every_character_that_is_let_through_compiles()
    {
        var escaper = new ClassicTexEscaper(checksRepertoire: true);
        char[] characters =
            [.. Enumerable.Range(0x80, 0xFF80).Select(code => (char)code).Where(character => escaper.Escape($"{character}") == $"{character}")];
        Outcome outcome = Ours(Encoding.UTF8.GetBytes(string.Concat(characters.Chunk(20).Select(row => new string(row) + "\n"))));

        Assert.Empty(outcome.Errors);
        Assert.Contains("ß", Printed(outcome), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-c2")]
    [InlineData("-c0,5")]
    [InlineData("-px")]
    [InlineData("-l-1")]
    public void A_value_that_could_not_compile_is_refused(string flag)
    {
        Outcome outcome = Ours("a\n"u8.ToArray(), flag);

        Assert.Equal((2, ""), (outcome.Status, outcome.Text));
    }

    private Outcome Ours(byte[] csv, params string[] flags) => _sandbox.Run("rowcast", ["csv2latex", .. flags], csv);

    private void AssertSameAsOriginal(string csv, string[] flags)
    {
        string[] arguments = [.. flags, _sandbox.Write("in.csv", csv)];
        Assert.Equal(_sandbox.Run("csv2latex", arguments).Succeeded(), Ours([], arguments).Succeeded());
    }

    /// <summary>The words on the page, without its number.</summary>
    private string Printed(Outcome outcome)
    {
        _sandbox.Write(
            "out.tex", outcome.Succeeded().Replace(@"\begin{document}", @"\begin{document}\pagestyle{empty}\null", StringComparison.Ordinal));
        _sandbox.Run("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "out.tex"]).Succeeded();
        string text = _sandbox.Run("pdftotext", ["-raw", "out.pdf", "-"]).Succeeded();
        return string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
