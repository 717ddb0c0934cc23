using System.Text;
using CsCheck;
using Rowcast.Classic.Common;
using Rowcast.Classic.CsvPrintf;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Classic;

/// <summary>The classic behaviour against /usr/bin/printf. Strings here hold one byte in each character.</summary>
public sealed class CoreutilsAgreementTests
{
    private static readonly Gen<string> Sign = Awkward.OneOf("", "", "", "-", "-", "+", " ");
    private static readonly Gen<string> Digits = Awkward.From(["0", "1", "2", "5", "5", "9", "99", "25", "37", "648", "000"], most: 4);

    private static readonly Gen<string> Integers = Gen.OneOf(
        Join(Sign, Awkward.OneOf("1", "7", "0x1", "0XaF"), Digits),
        Awkward.OneOf("", "0", "-0", "010", "-0777", "'A", "\"é", "9223372036854775807", "-9223372036854775808"));

    private static readonly Gen<string> Reals = Gen.OneOf(
        Join(Sign, Digits, Awkward.OneOf(".0", ".", ".9"), Digits, Awkward.OneOf("5")),
        Join(Sign, Awkward.OneOf("0", "1", "9", "12"), Awkward.OneOf(".", ""), Awkward.OneOf("", "0", "2", "99", "01"), Awkward.OneOf("", "5", "50")),
        Join(Sign, Digits, Digits, Awkward.OneOf("1.", "9."), Digits, Digits, Awkward.OneOf("", "E-7", "e+25", "e-30", "e-4000")),
        Join(
            Sign,
            Awkward.OneOf("0x1", "0xf.f", "0X.8", "0x1.0000000000000001", "0xffffffffffffffff.8"),
            Digits,
            Digits,
            Awkward.OneOf("", "p3", "P-70")),
        Awkward.OneOf(
            "", "-0", "0e99999", "inf", "-Infinity", "NaN", "-nan(x_1)", "'A", "999999.5", "99.95", "0.00009999995", "1e4932", "4e-4932", "25e19"));

    private static readonly Gen<string> Texts = Awkward.From(
        ["a", " ", "'", "\"", "#", "~", "{", "}", "=", "@", "]", "[", "?", "!", "$", "%", "^", "\t", "\n", "\u0001", "\u007F", "é", "Ã©", new string(
            'w', 33)],
        most: 4);

    private static readonly Gen<string> Escapes = Awkward.From(
        ["a", "7", " ", @"\n", @"\t", @"\e", @"\a", @"\\", "\\\"", @"\'", @"\z", @"\0", @"\101", @"\0101", @"\777", @"\x4", @"\xfF", @"\u00e9",
            @"\u0024", @"\U0001f600"]);

    [Fact]
    public void Integers_agree() => Compare(Gen.OneOf(Format("-+ 0'", "diu"), Format("-+ 0#", "oxX")), Integers, formats: 300);

    [Fact]
    public void Real_numbers_agree() => Compare(Gen.OneOf(Format("-+ 0#'", "ffFgG"), Format("-+ 0#", "eEaA")), Reals, formats: 600);

    [Fact]
    public void Text_agrees() => Compare(Gen.OneOf(Format("-+ ", "s"), Awkward.OneOf("%1$c", "%1$3c", "%1$-3c")), Texts, formats: 60);

    // The cells left out are those that coreutils quotes wrongly.
    [Fact]
    public void Shell_words_agree() =>
        Compare(
            Awkward.OneOf("%1$q"),
            Texts.Where(text => !(text.Contains('\'') && text[0] is < ' ' or > '~' && text[^1] is < ' ' or > '~')),
            formats: 60);

    [Fact]
    public void Escapes_agree_in_the_format_and_in_cells() => Compare(Join(Escapes, Awkward.OneOf("%1$b")), Escapes, formats: 60);

    [Fact]
    public void A_word_that_coreutils_quotes_wrongly_reads_back()
    {
        using var sandbox = new Sandbox();
        Assert.Equal("\ta'\t", sandbox.Bash($"printf %s {Print("%1$q", ["\ta'\t"])}").Succeeded());
    }

    [Theory]
    [InlineData("d", "seven|1.5|1 | |08|0x|-|'|9223372036854775808|-9223372036854775809")]
    [InlineData("u", "18446744073709551616|-18446744073709551616")]
    [InlineData("f", "1,5|1e|.|0x|0x1p|--1|infinit|nan(|1.2e4932|1e-4940|1e99999999999")]
    public void What_coreutils_refuses_is_an_error_at_its_line(string letter, string cells)
    {
        using var sandbox = new Sandbox();
        foreach (string cell in cells.Split('|'))
        {
            Assert.Equal(1, sandbox.Run("/usr/bin/printf", [$"%{letter}", cell]).Status);
            Assert.StartsWith("in.csv:2: ", Assert.Throws<RowcastException>(() => Print($"%1${letter}", ["1", cell])).Message);
        }
    }

    [Theory]
    [InlineData("%s", true, "no column is given")]
    [InlineData("%1$*s", true, "no column is given")]
    [InlineData("%{a}s", false, "add -n")]
    [InlineData("%{A}s", true, "no column is named")]
    [InlineData("%{b}s", true, "columns 2 and 3")]
    public void A_column_must_be_given_and_exact(string format, bool hasHeader, string message)
    {
        Assert.Contains(
            message, Assert.Throws<RowcastException>(() => Run(format, "a,b,b\n1,2,3\n", hasHeader)).Message);
    }

    [Fact]
    public void Rows_keep_their_own_length_and_give_sizes() =>
        Assert.Equal("3[3.1  ]1[3]", Run("%0$d[%1$*2$.*3$f]", "3.14,-5,1\n3.14\n"));

    private static string Run(string format, string csv, bool hasHeader = false)
    {
        var input = new MemoryStream(Encoding.Latin1.GetBytes(csv));
        var options = new ReadOptions { HasHeader = hasHeader };
        Converted printed = Cast.To(new CoreutilsFormat(format), input, new VerbatimReading(), options);
        return Encoding.Latin1.GetString(printed.Bytes);
    }

    private static Gen<string> Join(params Gen<string>[] parts) => parts.Aggregate((left, right) => Gen.Select(left, right).Select((a, b) => a + b));

    private static Gen<string> Format(string flags, string letters) => Join(
        Awkward.OneOf("%1$"),
        Awkward.From([.. flags.Select(flag => $"{flag}")], most: 2),
        Awkward.OneOf("", "", "1", "8", "14", "45"),
        Awkward.OneOf("", "", ".", ".0", ".1", ".1", ".2", ".2", ".3", ".5", ".14", ".17", ".18", ".19", ".30"),
        Awkward.OneOf("", "", "l", "L"),
        Awkward.OneOf([.. letters.Select(letter => $"{letter}")]));

    private static string Print(string format, string[] cells) =>
        Run(format, Cast.Csv(cells.Select(cell => new[] { cell })));

    private static void Compare(Gen<string> format, Gen<string> cell, int formats)
    {
        const string End = "<end>";
        List<(string Format, string[] Cells)> tests = [];
        Gen.Select(format, cell.Array[60]).ForAll(formats, tests.Add);
        IEnumerable<string> commands = tests
            .Select(test => test.Cells.Prepend(test.Format.Replace("%1$", "%") + End).Select(word => $"'{word.Replace("'", @"'\''")}'"))
            .Select(words => $"/usr/bin/printf {string.Join(' ', words)}\n");
        using var sandbox = new Sandbox();
        sandbox.Write("print.sh", Encoding.Latin1.GetBytes(string.Concat(commands)));
        Outcome outcome = sandbox.Bash("LC_ALL=C bash -e print.sh");
        outcome.Succeeded();
        var expected = new Queue<string>(Encoding.Latin1.GetString(outcome.Bytes).Split(End));
        foreach ((string text, string[] cells) in tests)
        {
            string[] printed = Print(text + End, cells).Split(End);
            for (int index = 0; index < cells.Length; index++)
            {
                Assert.Equal((text, cells[index], expected.Dequeue()), (text, cells[index], printed[index]));
            }
        }
    }
}
