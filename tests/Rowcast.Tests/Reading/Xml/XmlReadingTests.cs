using System.IO.Compression;
using System.Text;
using CsCheck;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Reading.Xml;

public sealed class XmlReadingTests
{
    private static readonly JsonFormat Objects = new() { Framing = JsonFraming.Lines };

    [Fact]
    public void Rows_come_back_from_flat_xml()
    {
        Gen<XmlFormat> formats = Gen.Select(
            Awkward.OneOf(new XmlFormat(), new XmlFormat { Attributes = true }, new XmlFormat { Empty = XmlEmpty.Nil }),
            Awkward.OneOf("", "  ", "\t"),
            Awkward.OneOf(null, "urn:example"),
            (format, indent, space) => format with { Indent = indent, Namespace = space });
        Gen<string[][]> tables = Gen.Int[1, 4].SelectMany(width => Awkward.Text.Array[width].Array[1, 5]);
        Gen.Select(tables, formats).ForAll(500, pair =>
        {
            (string[][] rows, XmlFormat format) = pair;
            string csv = Cast.Csv([rows[0].Select((_, column) => $"c{column}"), .. rows]);
            var plain =
                new ConversionOptions { Reading = Cast.PlainCsv.Reading with { HasHeader = true, KeepEmpty = true } };
            Converted back = Cast.To(Objects, Cast.To(format, csv, plain).Bytes);
            Assert.Equal(Cast.To(Objects, csv, plain).Text, back.Text);
            Assert.Empty(back.Warnings);
        });
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, null)]
    [InlineData(false, "urn:example")]
    public void Rows_come_back_from_a_fragment(bool attributes, string? space)
    {
        const string Csv = "a,b\n1,é\n2,<\n3,\n";
        byte[] fragment =
            Cast.To(new XmlFormat { Fragment = true, Attributes = attributes, Namespace = space }, Csv).Bytes;
        Converted back = Cast.To(Objects, fragment);
        Assert.Equal(Cast.To(Objects, Csv).Text, back.Text);
        Assert.Empty(back.Warnings);
    }

    [Theory]
    [InlineData("<r><a>1</a></r>\n<s><a>2</a></s>", 2)]
    [InlineData("<r><a>1</a></r>\ntext<r><a>2</a></r>", 2)]
    [InlineData("<?xml version='1.0'?><r><a>1</a></r>\n<r><a>2</a></r>", 2)]
    [InlineData("<r><a>1</a></r>\n<r><a>2</a></r>\n<r><a>3", 3)]
    public void Only_whole_rows_of_one_name_are_a_fragment(string xml, int line)
    {
        var options = new ConversionOptions { Reading = new ReadOptions { From = InputFormat.Xml } };
        Diagnostic fault = Assert.Throws<RowcastException>(() => Cast.To(Objects, xml, options)).Diagnostic;
        Assert.Equal(("malformed-xml", line), (fault.Code, fault.Line));
    }

    [Theory]
    [InlineData("1.234", "2.500", "[1.234]\n[2.500]\n")]
    [InlineData("1.234", "2.500,5", "[1234]\n[2500.5]\n")]
    [InlineData("1.234", "2.500.000", "[1234]\n[2500000]\n")]
    public void A_point_is_decimal_unless_the_column_says_otherwise(string first, string second, string expected)
    {
        Converted converted =
            Cast.To(Cast.JsonArrays with { Typed = true }, $"<d><r><a>{first}</a></r><r><a>{second}</a></r></d>");
        Assert.Equal(expected, converted.Text);
        Assert.Empty(converted.Warnings);
    }

    [Fact]
    public void A_column_that_first_appears_at_the_end_of_a_long_pipe_is_kept()
    {
        string filler = new('é', 500);
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(
                Encoding.UTF8.GetBytes(
                    $"<d>{string.Concat(Enumerable.Repeat($"<r><a>{filler}</a></r>", 5000))}<r><late>x</late><a/></r></d>"));
        }

        packed.Position = 0;
        using var pipe = new GZipStream(packed, CompressionMode.Decompress);
        Assert.Equal(
            [.. Enumerable.Repeat<string[]>(["", filler], 5000), ["x", ""]], Cast.To(Cast.JsonArrays, pipe).Rows());
    }

    [Fact]
    public void Long_values_keep_characters_that_straddle_a_buffer()
    {
        string value = "x" + string.Concat(Enumerable.Repeat("😀é", 40_000));
        Assert.Equal(
            [[value, value]],
            Cast.To(Cast.JsonArrays, $"<?xml version='1.0'?><d><r a='{value}'><b>{value}</b></r></d>").Rows());
    }

    [Fact]
    public void Long_white_space_between_elements_is_not_a_column() =>
        Assert.Equal([["1"]], Cast.To(Cast.JsonArrays, $"<d><r>{new string(' ', 20_000)}<a>1</a></r></d>").Rows());
}
