using System.Text;
using CsCheck;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Reading;

public sealed class ResavedFileTests
{
    private static readonly JsonFormat Objects = new() { Framing = JsonFraming.Lines };

    [Theory]
    [InlineData("a,b;;\n1,x;;\n", """{"a":"1","b":"x"}""")]
    [InlineData("a,b;;\r\n;;\r\n1,x;y;z\r\n2,w;;", """{"a":"1","b":"x;y;z"} {"a":"2","b":"w"}""")]
    [InlineData("a,b;\n\"1,\"\"x\";\"y\"\"\"\n", """{"a":"1","b":"x;y"}""")]
    [InlineData("\"a\",\"b\";;\n\"1\",\"x, y\";;\n", """{"a":"1","b":"x, y"}""")]
    [InlineData("a,b;;\n\"1,\"\"x\";;\n\"y\"\"\";;\n2,z;;\n", """{"a":"1","b":"x\ny"} {"a":"2","b":"z"}""")]
    [InlineData("a;b;c,,\nx;1,5;2,5\ny;3,5;4,\n", """{"a":"x","b":"1,5","c":"2,5"} {"a":"y","b":"3,5","c":"4"}""")]
    [InlineData("\"a\tb\",,\n\"1\tx\",,\n", """{"a":"1","b":"x"}""")]
    [InlineData("a,b\n1,x\n\"2,\"\"y, z\"\"\"\n", """{"a":"1","b":"x"} {"a":"2","b":"y, z"}""")]
    [InlineData("\"a,b\"\n\"1,x\"\n\"2,\"\"y\nz\"\"\"\n", """{"a":"1","b":"x"} {"a":"2","b":"y\nz"}""")]
    public void What_the_spreadsheet_did_is_undone_with_a_note(string csv, string rows)
    {
        Converted converted = Cast.To(Objects, csv);
        Assert.Equal(rows, converted.Text.Replace('\n', ' ').TrimEnd());
        Assert.Empty(converted.Warnings);
        Assert.Equal("resaved", Assert.Single(converted.Notes).Code);
    }

    [Fact]
    public void A_given_quote_reads_the_lines_as_they_stand()
    {
        var options = new ConversionOptions { Reading = new ReadOptions { Quote = '"' } };
        Assert.Equal([["1,x"]], Cast.To(Cast.JsonArrays, "\"a,b\"\n\"1,x\"\n", options).Rows());
    }

    [Fact]
    public void A_message_far_down_has_its_line()
    {
        string start = "a,b;;\n" + string.Concat(Enumerable.Repeat("\"1,\"\"Köln, süd\"\"\";;\n", 20_000));
        Converted converted =
            Cast.To(Cast.JsonArrays, [.. Encoding.UTF8.GetBytes(start + "2,M"), 0xE1, .. "laga;;\n3,x;;\n"u8]);
        Assert.StartsWith("in.csv:20002: column b: byte 0xE1", Assert.Single(converted.Warnings).ToString());
    }

    [Fact]
    public void Any_table_comes_back_from_a_spreadsheet_that_did_not_split_it()
    {
        Gen<string> cell =
            Awkward.OneOf("7", "0.25", "Ada Okoye", "Lyon, Rhône", "", "a;b", "3/4\" pipe", "two\nlines");
        Gen.Select(cell.Array[3].Array[2, 60], Gen.Int[1, 300]).ForAll(300, sample =>
        {
            string[][] rows = [.. sample.Item1.Select((cells, index) => (string[])[$"{index}", .. cells])];
            string original = "id,x,y,z\n" + string.Concat(rows.Select(row => Line(row, ',')));
            string[][] pieces = [.. original.TrimEnd('\n').Split('\n').Select(line => line.Split(';'))];
            int width = Math.Max(3, pieces.Max(line => line.Length));
            string saved = string.Concat(
                pieces.Select(line => Line(line.Concat(Enumerable.Repeat("", width - line.Length)), ';')));
            var options = new ConversionOptions { Reading = new ReadOptions { BatchSize = sample.Item2 } };
            Assert.Equal(rows, Cast.To(Cast.JsonArrays, saved, options).Rows());
        });
    }

    private static string Line(IEnumerable<string> cells, char delimiter)
    {
        string Field(string cell) => cell.AsSpan().ContainsAny(delimiter, '"', '\n')
            ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : cell;

        return string.Join(delimiter, cells.Select(Field)) + "\n";
    }
}
