using System.Text;
using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office.Addresses;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.HardUse;

/// <summary>Output that is many times as long as its input leaves in pieces, and is not held whole.</summary>
public sealed class LongOutputTests
{
    /// <summary>Blanks are the hard case for time: a search past them for each row of the table would take minutes.</summary>
    [Theory]
    [InlineData('~', @"\textasciitilde{}")]
    [InlineData('\n', @"\newline{}")]
    public void A_huge_cell_in_latex(char character, string escape)
    {
        const int Length = 1_500_000;
        (string text, int longest) = Convert(new LatexFormat(), $"a,b\nfirst,1\n\"{new string(character, Length)}\",2\nlast,3\n");
        Assert.Equal(Length, text.AsSpan().Count(escape));
        Assert.Contains("first & 1", text[..10_000]);
        Assert.Contains("last & 3", text[^1000..]);
        Assert.InRange(longest, 1, 1 << 20);
    }

    [Fact]
    public void A_long_layout_over_short_rows()
    {
        string layout = $"tag r\n tag g group a attrib k a\n  tag i each attrib n b\n   text \"{new string('x', 10_000)}\"";
        int[] numbers = [.. Enumerable.Range(0, 2500)];
        (string text, int longest) = Convert(
            new LayoutFormat(Input.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(layout)), "in.layout")),
            "a,b\n" + string.Concat(numbers.Select(number => $"{number / 1000},{number}\n")));
        var root = XElement.Parse(text);
        Assert.Equal([1000, 1000, 500], root.Elements().Select(group => group.Elements().Count()));
        Assert.Equal(numbers, root.Descendants("i").Select(item => (int)item.Attribute("n")!));
        Assert.InRange(longest, 1, 9 << 20);
    }

    [Fact]
    public void A_wide_printf_format_over_short_rows()
    {
        string[] numbers = [.. Enumerable.Range(0, 3000).Select(number => $"{number}")];
        (string text, int longest) = Convert(new PrintfFormat(@"%10000s\n"), $"a\n{string.Join('\n', numbers)}\n");
        Assert.Equal(numbers, text.Split('\n', StringSplitOptions.TrimEntries)[..^1]);
        Assert.InRange(longest, 1, 9 << 20);
    }

    /// <summary>One batch of these is 11 MB of markup.</summary>
    [Fact]
    public void A_zip_format_over_many_short_rows()
    {
        string[] numbers = [.. Enumerable.Range(0, 20_000).Select(number => $"{number % 7}")];
        byte[] package = Cast.To(new DocxFormat(), $"a,b,c,d,e\n{string.Concat(numbers.Select(number => $"{number},x,x,x,x\n"))}").Bytes;
        IEnumerable<XElement> rows = OfficeFiles.Xml(package, "word/document.xml").Descendants().Where(element => element.Name.LocalName == "tr");
        Assert.Equal(numbers, rows.Skip(1).Select(row => row.Value[..^4]));
    }

    private static (string Text, int LongestWrite) Convert(OutputFormat format, string csv)
    {
        using var output = new Recorder();
        Converter.Convert(new MemoryStream(Encoding.UTF8.GetBytes(csv)), output, format, Cast.PlainCsv);
        return (output.Bytes.ToString(), output.LongestWrite);
    }

    private sealed class Recorder() : ForwardStream(FileAccess.Write)
    {
        public OutputBuffer Bytes { get; } = new();

        public int LongestWrite { get; private set; }

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            Bytes.Write(buffer);
            LongestWrite = Math.Max(LongestWrite, buffer.Length);
        }
    }
}
