using System.Globalization;
using System.Text;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Splitting;

public sealed class SplitTests
{
    private const string Regions = "region,n\nEast,1\nWest,2\nEast,3\n";

    private static readonly ConversionOptions ByRegion = new() { Split = new SplitOptions { By = ["region"] } };

    /// <summary>Few keys give parts of many batches, and many give batches of many parts.</summary>
    [Theory]
    [InlineData(3, null, 1)]
    [InlineData(3, null, 4)]
    [InlineData(2_000, null, 4)]
    [InlineData(5, 7_001L, 4)]
    [InlineData(300, 2L, 4)]
    public void Each_part_has_its_key_s_rows_in_their_order(int keys, long? every, int threads)
    {
        var random = new Random(keys);
        (string Key, int Row)[] rows =
            [.. Enumerable.Range(0, 60_000).Select(row => (new string('k', row % 2) + random.Next(keys), row))];
        var options = new ConversionOptions
        {
            Split = new SplitOptions { By = ["key"], Every = every },
            Shape = new ShapeOptions { Drop = ["key"] },
            Threads = threads,
        };

        List<(DocumentPart Part, string Text)> parts = Each(
            string.Concat(rows.Select(row => Line($"{row.Key},{row.Row}")).Prepend("key,n\n")), options);

        IEnumerable<(string, long, string)> expected = rows.GroupBy(row => row.Key)
            .SelectMany(group => group.Chunk((int)(every ?? int.MaxValue)))
            .Select(part => (part[0].Key, part.LongLength, string.Concat(part.Select(row => Line($"{row.Row}")))));
        Assert.Equal(
            expected.Order(),
            parts.Select(own => (own.Part.Key[0], own.Part.Rows, own.Text.ReplaceLineEndings("\n")[2..])).Order());
        Assert.Equal(Enumerable.Range(1, parts.Count), parts.Select(own => own.Part.Number));

        static string Line(FormattableString text) => text.ToString(CultureInfo.InvariantCulture) + "\n";
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_parts_warnings_come_in_order_and_once(int threads)
    {
        string csv = "n,a b,a-b\n" + string.Concat(Enumerable.Range(0, 500).Select(row => $"{row},x\u0001,y\n"));
        var options = new ConversionOptions { Split = new SplitOptions { Every = 1 }, Threads = threads };

        ConversionResult result = Converter.ConvertEach([InputOf(csv)], _ => Stream.Null, new XmlFormat(), options);

        Assert.Equal([2, 3, 4, 5, 6, 0], result.Warnings.Where(own => own.Line != 1).Select(own => own.Line));
        Assert.Contains("495 more", result.Warnings[^1].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("ods")]
    public void Parts_and_further_tables_become_sheets(string kind)
    {
        using var sandbox = new Sandbox();
        Converted book = Cast.To(
            kind == "ods" ? new OdsFormat() : new XlsxFormat(),
            $"{Regions}east,4\na/b,5\n",
            ByRegion with { Tables = [new NamedTable("Notes", InputOf("day,text\n2024-03-01,hello\n"))] });

        OfficeFiles.Convert(sandbox, OfficeFiles.SheetsAsShown, sandbox.Write($"b.{kind}", book.Bytes));

        Assert.Equal(["changed-name", "changed-name"], book.Codes);
        Assert.Equal(
            ["East,1 East,3", "West,2", "east,4", "a/b,5", "2024-03-01,hello"],
            ((string[])["East", "West", "east (2)", "a_b", "Notes"])
                .Select(sheet => string.Join(' ', File.ReadLines(sandbox.PathOf($"read/b-{sheet}.csv")).Skip(1))));
    }

    [Fact]
    public void A_workbook_of_parts_is_valid()
    {
        byte[] book = Cast.To(new XlsxFormat(), Regions, ByRegion).Bytes;

        OfficeFiles.AssertValid(book);
        Assert.Equal(
            2, OfficeFiles.Parts(book).Keys.Count(name => name.StartsWith("xl/worksheets/", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("docx")]
    [InlineData("odt")]
    public void The_parts_of_a_fresh_document_start_on_new_pages(string kind)
    {
        Converted document = Cast.To(kind == "odt" ? new OdtFormat() : new DocxFormat(), Regions, ByRegion);

        Assert.Equal(
            ["East region n East 1 East 3 1", "West region n West 2 2"],
            OfficeFiles.Pages(document.Bytes, kind).Select(page => page.Split(" / ")[0]));
    }

    private static Input InputOf(string csv) => Input.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(csv)));

    private static List<(DocumentPart Part, string Text)> Each(string csv, ConversionOptions options)
    {
        List<(DocumentPart Part, MemoryStream Stream)> parts = [];
        Converter.ConvertEach([InputOf(csv)], Open, new CsvFormat(), options);
        return parts.ConvertAll(part => (part.Part, Encoding.UTF8.GetString(part.Stream.ToArray())));

        Stream Open(DocumentPart part)
        {
            Assert.False(parts is [.., { Stream.CanWrite: true }]);
            parts.Add((part, new MemoryStream()));
            return parts[^1].Stream;
        }
    }
}
