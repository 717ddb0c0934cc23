using System.Text;
using Rowcast.Classic.Common;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Reading;

public sealed class DamagedLineTests
{
    private static readonly ConversionOptions Lenient = new() { Reading = new ReadOptions { Lenient = true } };

    [Theory]
    [InlineData("a,b\n\"Ann\",\"Berg\n\"Eva\",\"Falk\"\n", "Ann|Berg / Eva|Falk", "2")]
    [InlineData("a,b,c\n1,\"Ash,5\n2,Elm,6\n", "1|Ash|5 / 2|Elm|6", "2")]
    [InlineData("a,b,c\r\n1,\"Ash, old,5\r\n2,Elm,6\r\n", "1|Ash, old|5 / 2|Elm|6", "2")]
    [InlineData("a,b\n1,Ash\n2,\"El", "1|Ash / 2|El", "3")]
    [InlineData("a,b\n1,Ash\n2,\"Dear Ann\nthanks, and", "1|Ash / 2|Dear Ann\nthanks, and", "3")]
    [InlineData("a,\"b\n1,Ash\n2,Elm\n", "1|Ash / 2|Elm", "1")]
    [InlineData("\"a,b\n1,Ash\n2,pipe 12\"\n", "1|Ash / 2|pipe 12\"", "1")]
    [InlineData("a,b\n1,\"Ash\n2,\"Elm\n3,Oak\n", "1|Ash / 2|Elm / 3|Oak", "2 3")]
    [InlineData("a,b\n\"x\",\"y\"\n\"Carl,\"Dorn\"\n\"v\",\"w\"\n", "x|y / Carl|Dorn / v|w", "3")]
    [InlineData("a,b\n1,\"pipe 12\"\"\n2,Elm\n", "1|pipe 12\" / 2|Elm", "2")]
    [InlineData("a,b\n1,\"Ash\n2,3/4\" pipe\n3,Oak\n", "1|Ash / 2|3/4\" pipe / 3|Oak", "2")]
    [InlineData("a,b\n1,\"Ash\n2,\"two\nlines\"\n3,Oak\n", "1|Ash / 2|two\nlines / 3|Oak", "2")]
    [InlineData("a,b\n\"two\nlines\",\"Ash\nx,Elm\n", "two\nlines|Ash / x|Elm", "2")]
    [InlineData("name\n\"Okoye, Ada\nPer\nMei\n", "Okoye, Ada / Per / Mei", "2")]
    [InlineData("a,b;;\n\"1,\"\"Ash\";;\n2,Elm;;\n", "1|Ash / 2|Elm", "2")]
    public void A_lenient_reading_mends_the_line_and_leaves_the_next(string csv, string rows, string lines)
    {
        Converted converted = Cast.To(Cast.JsonArrays, csv, Lenient);
        Assert.Equal(rows, string.Join(" / ", converted.Rows().Select(row => string.Join('|', row))));
        Assert.All(converted.Codes, code => Assert.Equal("damaged-line", code));
        Assert.Equal(lines, string.Join(' ', converted.Warnings.Select(warning => warning.Line)));
    }

    [Theory]
    [InlineData("id,item,qty\n1,\"Ash,5\n2,Elm,6\n3,pipe 12\",7\n4,Oak,8\n", 4)]
    [InlineData("id,item\n1,\"Ash\n2,Elm\"\n3,Oak\n", 3)]
    [InlineData("first,last,town\nAnn,\"Berg,Oslo\nBo,Holm\",Bern\nCy,Falk,Rome\n", 3)]
    [InlineData("id;item;qty\r\n1;\"Ash;5\r\n\r\n2;3/4\" pipe;6\r\n3;Oak;8\r\n", 3)]
    public void Rows_that_a_quote_has_swallowed_do_not_pass_in_silence(string csv, int rows)
    {
        Diagnostic warning = Assert.Single(Cast.To(Cast.JsonArrays, csv).Warnings);
        Assert.Equal(("swallowed-rows", 2), (warning.Code, warning.Line));
        Assert.Contains("--lenient", warning.Message);
        Assert.Equal(rows, Cast.To(Cast.JsonArrays, csv, Lenient).Rows().Length);
    }

    [Theory]
    [InlineData("1,\"Hello, world\nthanks, Ann\"")]
    [InlineData("1,\"Steps\n2, then stir\"")]
    [InlineData("1,\"12 Main St\nSpringfield, IL 62704\"")]
    [InlineData("1,\"Dear Ann,\nthanks,\nBo\"")]
    [InlineData("1,\"x,y\n1,2\n3,4\"")]
    [InlineData("\"12\n13\",x")]
    public void A_true_cell_of_several_lines_stays_whole_and_gets_no_message(string row)
    {
        foreach (ConversionOptions options in (ConversionOptions[])[new(), Lenient])
        {
            Converted converted = Cast.To(Cast.JsonArrays, $"id,note\n7,fine\n{row}\n8,good\n", options);
            Assert.Equal(3, converted.Rows().Length);
            Assert.Empty(converted.Warnings);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Damage_all_through_a_long_file_spoils_no_other_row(int threads)
    {
        const int Rows = 100_000;
        IEnumerable<string> lines =
            Enumerable.Range(0, Rows).Select(n => $"{n},{(n % 7 == 3 ? "\"" : "")}item {n},5\n");
        Converted converted =
            Cast.To(Cast.JsonArrays, "id,item,qty\n" + string.Concat(lines), Lenient with { Threads = threads });
        Assert.Equal(
            Enumerable.Range(0, Rows).Select(n => $"{n}|item {n}|5"),
            converted.Rows().Select(row => string.Join('|', row)));
    }

    [Theory]
    [InlineData("id,item\n1,\"Ash\n", "2,Elm\n", 1 << 20)]
    [InlineData("item\n\"Ash\n", "Elm tree\n", 9 << 20)]
    public void A_quote_is_given_up_long_before_the_record_limit(string start, string row, int mostRead)
    {
        using var input =
            new MemoryStream(Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Repeat(row, 2_000_000))));
        ConversionOptions options = Lenient with { Threads = 1, Shape = new ShapeOptions { Limit = 2 } };
        Assert.Equal("Ash", Cast.To(Cast.JsonArrays, input, options).Rows()[0][^1]);
        Assert.InRange(input.Position, 0, mostRead);
    }

    [Fact]
    public void The_sample_has_the_mended_rows() =>
        Assert.Equal(
            "[1,\"Ash\",5]\n[2,\"Elm\",6]\n",
            Cast.To(Cast.JsonArrays with { Typed = true }, "id,item,qty\n1,\"Ash,5\n2,Elm,6\n", Lenient).Text);

    [Fact]
    public void Bytes_that_contradict_a_named_encoding_are_replaced()
    {
        var options = new ConversionOptions { Reading = new ReadOptions { Lenient = true, Encoding = "utf-8" } };
        Converted converted = Cast.To(Cast.JsonArrays, [.. "a,b\n1,"u8, 0xE9, .. "\n2,x\n"u8], options);
        Assert.Equal([["1", "\uFFFD"], ["2", "x"]], converted.Rows());
        Assert.Equal(["undecodable"], converted.Codes);
    }

    [Fact]
    public void Only_a_command_that_has_the_option_names_it()
    {
        var classic = new VerbatimReading();
        Assert.Contains(
            "--lenient",
            Assert.Throws<RowcastException>(() => Cast.To(Cast.JsonArrays, "a\n\"x\n")).Message);
        Assert.DoesNotContain(
            "--",
            Assert.Throws<RowcastException>(() => Cast.To(Cast.JsonArrays, "a\n\"x\n", classic)).Message);
    }
}
