using System.Globalization;
using System.Text;
using System.Xml.Linq;
using CsCheck;
using Rowcast.Office.Addresses;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Layouts;

/// <summary>Random layouts over random rows, against a model that has all the rows in memory. The columns are a, b, n and note.</summary>
public sealed class LayoutModelTests
{
    private static readonly string[] Header = ["a", "b", "n", "note"];

    private static readonly Gen<string[][]> Rows = Gen
        .Select(
            Awkward.OneOf("x", "x", "x", "y"),
            Awkward.OneOf("p", "p", ""),
            Gen.Int[0, 9],
            Awkward.Text,
            (a, b, n, note) => new[] { a, b, $"{n}", note })
        .Array[0, 40];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_layout_gives_what_the_model_gives_whatever_the_batches_and_threads(bool mayHold) =>
        Gen.Select(Children(3, mayRepeat: true, mayHold), Rows).ForAll(250, sample =>
        {
            var root = new Tag("", null, "note", null, sample.Item1);
            string layout = root.Print(""), csv = Cast.Csv([Header, .. sample.Item2]);
            Converted whole = Convert(layout, csv, threads: 1, batchSize: 1 << 20);
            Converted pieces = Convert(layout, csv, threads: 4, batchSize: 48);

            Assert.Equal(
                Describe(root.Build(sample.Item2, sample.Item2).Single()), Describe(XElement.Parse(whole.Text, LoadOptions.PreserveWhitespace)));
            Assert.Equal(whole.Text, pieces.Text);
            Assert.Equal(whole.Warnings.Select(warning => $"{warning}"), pieces.Warnings.Select(warning => $"{warning}"));
        });

    [Fact]
    public void A_group_too_large_for_memory_is_played_back_whole()
    {
        string[][] rows =
            [.. Enumerable.Range(0, 30_000).Select(n => new[] { $"{n / 20_000}", $"{n / 3}", $"{n % 10}", $"{n}{new string('.', 200)}" })];
        Tag each = new("each", null, "note", null, []);
        var root = new Tag(
            "", null, "count()", null, [new Tag("group a", null, "sum(n)", null, [new Tag("group b", null, "sum(n)", null, [each]), each])]);

        Converted converted = Convert(root.Print(""), Cast.Csv([Header, .. rows]), threads: 2, batchSize: 1 << 16);

        Assert.Equal(Describe(root.Build(rows, rows).Single()), Describe(XElement.Parse(converted.Text, LoadOptions.PreserveWhitespace)));
    }

    private static Converted Convert(string layout, string csv, int threads, int batchSize) => Cast.To(
        new LayoutFormat(new MemoryStream(Encoding.UTF8.GetBytes(layout))),
        csv,
        Cast.PlainCsv with { Threads = threads, Reading = Cast.PlainCsv.Reading with { BatchSize = batchSize } });

    /// <summary>An element named t holds text, which must be exact; the others hold only elements and indentation.</summary>
    private static string Describe(XElement element) =>
        $"<{element.Name} {element.Attribute("v")!.Value}>"
        + $"{(element.Name == "t" ? element.Value : string.Concat(element.Elements().Select(Describe)))}</>";

    /// <summary>Without <paramref name="mayHold"/>, only the middle one of three siblings may repeat, and there are no totals.</summary>
    private static Gen<Tag[]> Children(int depth, bool mayRepeat, bool mayHold)
    {
        Gen<Tag[]> others = AnyTag(depth - 1, mayRepeat && mayHold, mayHold).Array[0, 1];
        return Gen.Select(others, AnyTag(depth, mayRepeat, mayHold), others, (before, middle, after) => (Tag[])[.. before, middle, .. after]);
    }

    private static Gen<Tag> AnyTag(int depth, bool mayRepeat, bool mayHold) => Gen
        .Select(
            mayRepeat ? Awkward.OneOf("", "each", "group a", "group b", "group a,b") : Gen.Const(""),
            mayHold ? Awkward.OneOf<string?>(null, null, "$n > 3", "count() > 1") : Awkward.OneOf<string?>(null, null, "$n > 3"),
            mayHold ? Awkward.OneOf("note", "n", "note", "count()", "sum(n)") : Awkward.OneOf("note", "n"),
            Awkward.OneOf("text", "cdata"))
        .SelectMany(tag => depth <= 0
            ? Gen.Const(new Tag(tag.Item1, tag.Item2, tag.Item3, tag.Item4, []))
            : Children(depth - 1, mayRepeat && tag.Item1 != "each", mayHold)
                .Select(children => new Tag(tag.Item1, tag.Item2, tag.Item3, null, children)));

    private sealed record Tag(string Repeat, string? Condition, string Value, string? TextKeyword, Tag[] Children)
    {
        private string Name => TextKeyword is null ? "e" : "t";

        public override string ToString() => Print("");

        public string Print(string indent) =>
            $"{indent}tag {Name} {Repeat} {(Condition is null ? "" : $"if ({Condition})")} attrib v {Value}\n"
            + (TextKeyword is null ? "" : $"{indent}\t{TextKeyword} note\n")
            + string.Concat(Children.Select(child => child.Print(indent + "\t")));

        public IEnumerable<XElement> Build(string[][] rows, string[][] group) =>
            from run in Runs(rows)
            let over = Repeat.StartsWith("group", StringComparison.Ordinal) ? run : @group
            where Condition is null || (Condition == "$n > 3" ? run.Length > 0 && Number(run[0]) > 3 : over.Length > 1)
            select new XElement(
                Name,
                new XAttribute("v", Value == "count()" ? over.Length : Value == "sum(n)" ? over.Sum(Number) : First(run, Value)),
                TextKeyword is null ? Children.SelectMany(child => child.Build(run, over)) : First(run, "note"));

        private static int Number(string[] row) => int.Parse(row[2], CultureInfo.InvariantCulture);

        private static string First(string[][] rows, string column) => rows.FirstOrDefault()?[Array.IndexOf(Header, column)] ?? "";

        private List<string[][]> Runs(string[][] rows)
        {
            List<string[][]> runs = Repeat == "" ? [rows] : [];
            for (int start = 0; Repeat != "" && start < rows.Length; start += runs[^1].Length)
            {
                string key = Key(rows[start]);
                runs.Add(Repeat == "each" ? [rows[start]] : [.. rows.Skip(start).TakeWhile(row => Key(row) == key)]);
            }

            return runs;
        }

        private string Key(string[] row) => Repeat switch { "group a" => row[0], "group b" => row[1], _ => $"{row[0]},{row[1]}" };
    }
}
