using Rowcast.Reporting;

namespace Rowcast.Reading.Xml;

/// <summary>
/// Decides which elements of a document are its rows, and says so when the choice is in doubt or leaves data out.
/// </summary>
internal sealed class RecordFinder(Shape document, string file, WarningLog log)
{
    /// <summary>An element that repeats more often than this in one parent makes rows, not numbered columns.</summary>
    private const int MostAsColumns = 50;

    private readonly Shape _top = document.Children.Single();

    /// <summary>A feed may have one entry or none, beside other elements that repeat.</summary>
    private string? FeedEntry => (_top.LocalName, _top.Namespace) switch
    {
        ("rss", "") => "item",
        ("feed", "http://www.w3.org/2005/Atom") => "entry",
        ("urlset", _) => "url",
        _ => null,
    };

    /// <summary>
    /// The shapes of the records: none for a document without rows, and several for one name at several paths.
    /// </summary>
    public List<Shape> Find(string? named)
    {
        Shape? rival = null;
        List<Shape> records = (named ?? FeedEntry) is { } path ? Matching(path)
            : _top.Children.Any() || _top.HasText ? WithNamesakes(Guess(out rival))
            : [];
        if (records is not [Shape record, ..])
        {
            if (named is not null && _top.Children.Any() && named.Split('/')[^1] != FeedEntry)
            {
                IEnumerable<string> names =
                    Descendants(document).Select(shape => named.Contains('/') ? shape.Path : shape.Name);
                throw RowcastException.Usage(
                    $"--record: {VisibleText.Of(file)} has no element "
                    + $"{VisibleText.Quote(named)}{Spelling.Suggest(named, names)}");
            }

            log.Warn("empty-input", "the document has no records", file);
        }
        else if (rival is not null && !records.Contains(rival))
        {
            log.Warn(
                "record-guess",
                $"the rows are the {Tag(record)} elements, but {Tag(rival)} repeats too and is left out; "
                + $"--record settles it",
                file,
                record.Line);
        }
        else if (named is null && LeftOut(records) is { } lost)
        {
            log.Warn(
                "outside-records",
                $"the rows are the {Tag(record)} elements, which leaves out data in {Tag(lost)}; "
                + $"--record confirms or changes that",
                file,
                lost.Line);
        }

        return records;
    }

    private static string Tag(Shape shape) => $"<{VisibleText.Shorten(shape.Name)}>";

    private static bool Repeats(Shape shape) => shape.MostPerParent > 1;

    private static List<Shape> Descendants(Shape parent)
    {
        List<Shape> all = [.. parent.Children];
        for (int index = 0; index < all.Count; index++)
        {
            all.AddRange(all[index].Children);
        }

        return all;
    }

    /// <summary>Roughly, the number of values in all of these elements.</summary>
    private static long Weight(Shape shape) =>
        Descendants(shape).Append(shape)
            .Sum(
                part => (part.HasText || part.IsPlain ? part.Count : 0)
                    + part.Attributes.Sum(attribute => attribute.Count));

    /// <summary>
    /// Whether the outer element only sorts the inner ones into groups, and is not a record with a repeated part.
    /// </summary>
    private static bool IsGroupOf(Shape outer, Shape inner)
    {
        Shape[] between = [.. inner.Ancestors.SkipWhile(ancestor => ancestor != outer)];
        bool holdsNothingElse = between.All(group => !group.HasText && group.Children.Count() == 1);
        bool isLabelled = between.Any(group => group.Attributes.Any());
        return inner.MostPerParent > MostAsColumns
            ? !inner.IsPlain || isLabelled
            : holdsNothingElse && (inner.Children.Any() || (isLabelled && !inner.IsPlain));
    }

    private static bool EndsWith(Shape? shape, ReadOnlySpan<string> steps) => steps switch
    {
        [] => true,
        [""] => shape is { Parent: null },
        [.., string last] => shape?.Parent is not null && (shape.Name == last || shape.LocalName == last)
            && EndsWith(shape.Parent, steps[..^1]),
    };

    private List<Shape> Matching(string path)
    {
        string[] steps = path.Split('/');
        return document.Outermost(shape => EndsWith(shape, steps));
    }

    private Shape Guess(out Shape? rival)
    {
        rival = null;
        Shape[] repeating = [.. document.Outermost(Repeats).OrderByDescending(Weight)];
        if (repeating is not [Shape record, ..] || (repeating.All(IsPartOfOneRecord) && _top.Children.Count() == 1))
        {
            return OnlyRecord();
        }

        rival = Array.Find(repeating, other => other.LocalName != record.LocalName);
        while (record.Outermost(Repeats).MaxBy(Weight) is { } inner && IsGroupOf(record, inner))
        {
            record = inner;
        }

        return record;
    }

    /// <summary>Whether it is a short list of values beside other fields.</summary>
    private bool IsPartOfOneRecord(Shape list) =>
        list is { IsPlain: true, MostPerParent: <= MostAsColumns }
            && list.Ancestors.Any(outer => outer != _top && outer.Children.Count() > 1);

    /// <summary>Goes down through wrappers to the first element that holds values.</summary>
    private Shape OnlyRecord()
    {
        Shape record = _top;
        while (!record.HasText && record.Children.ToArray() is [{ IsPlain: false } only])
        {
            record = only;
        }

        return record;
    }

    /// <summary>Elements of the same name and kind under other parents are records too.</summary>
    private List<Shape> WithNamesakes(Shape record)
    {
        HashSet<Shape> around = [.. record.Ancestors];
        return document.Outermost(
            shape => shape == record
                || (shape.Name == record.Name && !around.Contains(shape) && shape.SharesMemberWith(record)));
    }

    /// <summary>An element with data that reaches no row: one beside the records, or a group that has none.</summary>
    private Shape? LeftOut(List<Shape> records)
    {
        HashSet<Shape> around = [.. records.SelectMany(record => record.Ancestors)];
        HashSet<Shape> chosen = [.. records];
        return document.Outermost(
            shape => chosen.Contains(shape) || shape.HasText || (shape.Attributes.Any() && !AlwaysLeadsToRecord(shape)))
            .Find(shape => !chosen.Contains(shape));

        bool AlwaysLeadsToRecord(Shape shape) =>
            chosen.Contains(shape)
                || (around.Contains(shape)
                    && shape.Children.Where(AlwaysLeadsToRecord).Sum(child => child.Holders) >= shape.Count);
    }
}
