using System.Xml.Linq;
using Rowcast.Classic.CsvFix.Xml;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Classic;

/// <summary><c>csvfix from_xml</c>, against its rules worked out on a whole tree.</summary>
public sealed class FromXmlTests
{
    private static readonly string[] Paths = ["a", "b", "c", "a@b", "b@b", "r@c", "r"];

    [Fact]
    public void Random_documents_give_the_rows_that_the_rules_say()
    {
        var random = new Random(14);
        int rows = 0;
        for (int round = 0; round < 1500; round++)
        {
            XElement root = Grow("r", random, depth: 0);
            var reading = new FromXmlReading
            {
                Records = random.GetItems(Paths, random.Next(1, 3)),
                Excluded = random.GetItems(Paths, random.Next(2)),
                NoParent = random.Next(4) == 0,
                NoChildren = random.Next(4) == 0,
                NoAttributes = random.Next(4) == 0,
                InsertPath = true,
            };

            string[][] expected = [.. Records(root, reading).Select(record => RowOf(record, reading))];

            Assert.Equal(expected, Read(root.ToString(SaveOptions.DisableFormatting), reading));
            rows += expected.Length;
        }

        Assert.InRange(rows, 1000, int.MaxValue);
    }

    [Fact]
    public void The_last_value_of_a_long_document_reaches_its_first_row()
    {
        const int Count = 40_000;
        string padding = new('x', 100);
        IEnumerable<string> orders = Enumerable.Range(0, Count)
            .Select(id => $"<order id='{id}'><item>{padding}</item><item>b</item><note>n{id}</note></order>");

        string[][] rows = Read($"<all>{string.Concat(orders)}<end>z</end></all>", new() { Records = ["item"] });

        Assert.Equal(2 * Count, rows.Length);
        Assert.Equal(["z", "0", "n0", padding], rows[0]);
        Assert.Equal(["z", "39999", "n39999", "b"], rows[^1]);
    }

    [Fact]
    public void What_the_parents_give_counts_toward_the_limit_on_a_record()
    {
        string xml = $"<all>\n<item/>{string.Concat(Enumerable.Repeat("<other>1</other>", 1000))}</all>";
        var reading = new FromXmlReading { Records = ["item"] };

        Diagnostic fault = Assert.Throws<RowcastException>(
            () => Cast.To(Cast.JsonArrays, xml, reading, new ReadOptions { MaxRecordSize = 500 })).Diagnostic;

        Assert.Equal(("record-too-large", 2), (fault.Code, fault.Line));
    }

    private static string[][] Read(string xml, FromXmlReading reading) =>
        Cast.To(Cast.JsonArrays, xml, reading).Rows();

    private static XElement Grow(string name, Random random, int depth)
    {
        var element = new XElement(name, random.Next(3) == 0 ? new XAttribute("k", random.Next(100)) : null);
        for (int count = random.Next(depth < 4 ? 5 : 1); count > 0; count--)
        {
            element.Add(
                random.Next(4) == 0 ? $"t{random.Next(100)}" : Grow($"{"abc"[random.Next(3)]}", random, depth + 1));
        }

        return element;
    }

    private static string PathOf(XElement element) =>
        string.Join('@', element.AncestorsAndSelf().Reverse().Select(outer => outer.Name.LocalName));

    private static bool IsAt(XElement element, IEnumerable<string> paths) =>
        paths.Any(path => $"@{PathOf(element)}".EndsWith($"@{path}", StringComparison.Ordinal));

    private static IEnumerable<XElement> Records(XElement element, FromXmlReading reading) =>
        IsAt(element, reading.Records) ? [element] : element.Elements().SelectMany(child => Records(child, reading));

    private static string[] RowOf(XElement record, FromXmlReading reading) =>
    [
        PathOf(record),
        .. record.AncestorsAndSelf().Reverse().Skip(1).Where(_ => !reading.NoParent)
            .SelectMany(next => Values(next.Parent!, reading, child => child.Name != next.Name)),
        .. Values(record, reading, _ => !reading.NoChildren),
    ];

    private static IEnumerable<string> Values(XElement element, FromXmlReading reading, Func<XElement, bool> takes)
    {
        string[] attributes = reading.NoAttributes ? [] : [.. element.Attributes().Select(own => own.Value)];
        if (IsAt(element, reading.Excluded))
        {
            return [];
        }

        return attributes is [] && !element.Nodes().Any() ? [""] : attributes.Concat(element.Nodes().SelectMany(Of));

        IEnumerable<string> Of(XNode node) => node switch
        {
            XText text => [text.Value],
            XElement child when takes(child) => Values(child, reading, _ => true),
            _ => [],
        };
    }
}
