using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>Where a row that is not data lies in its table.</summary>
internal enum Place
{
    First,
    Among,

    /// <summary>Last of the rows that have come so far.</summary>
    PerhapsLast,
    Last,
}

/// <summary>The end of the table from which to drop rows, and how many.</summary>
internal readonly record struct Remedy(Place Place, int Rows)
{
    public override string ToString() => Place switch
    {
        Place.First => $"; --skip-first {Rows} drops it",
        Place.Last when Rows == 1 => "; --skip-last 1 drops it",
        Place.Last => $"; --skip-last {Rows} drops the {Rows} rows under the data",
        Place.PerhapsLast => $"; if the table ends here, --skip-last {Rows} drops it",
        _ => "; remove it from the input if it is not data",
    };
}

/// <summary>What is said about rows that are not data.</summary>
internal static class ShapeMessages
{
    public static void Kept(Row row, Verdict verdict, Remedy remedy)
    {
        if (verdict == Verdict.Totals)
        {
            // With a code of their own, many subtotals do not use up the messages before the last total has had one.
            string code = remedy.Place == Place.Among ? "subtotal-row" : "totals-row";
            row.Note(code, null, $"the row looks like totals, and is kept{remedy}");
        }
        else if (verdict == Verdict.Comment && remedy.Place is Place.First or Place.Among)
        {
            row.Warn("comment-row", null, $"the line looks like a comment, but is kept as a row{remedy}");
        }
        else
        {
            string what = remedy.Place is Place.First or Place.Among ? "a heading or a remark" : "a footnote";
            row.Note("remark-row", null, $"{Excerpt(row)} looks like {what}, and is kept as a row{remedy}");
        }
    }

    public static void Rule(Row row) =>
        row.Note("ruled-line", null, $"the row is only a drawn line, so it is dropped; --keep-empty keeps it");

    public static void Subheaders(Row row, Subheaders found, ReadOptions options)
    {
        (string these, string them) = found.Count == 1 ? ("the row looks", "it") : ($"{found.Count} rows look", "them");
        int skipped = options.SkipFirst ?? 0;
        string join = $"--header-rows {(options.HeaderRows ?? 1) + skipped + found.Count} joins {them} to the names";
        string drop = $"--skip-first {skipped + found.Count} drops {them}";
        (string what, string advice) = found.AreNames
            ? ("more of the header", $"{join}, {drop}")
            : ("units or more of the header", $"{drop}, {join}");
        row.Warn("header-rows", null, $"{these} like {what}; {advice}, and --skip-first 0 takes {them} for data");
    }

    /// <summary>The table is the number of the one that the repeat starts, if it is set apart as one.</summary>
    public static void Repeat(Row row, int titles, int? table)
    {
        string dropped = titles switch
        {
            0 => "it is dropped",
            1 => "it is dropped with the title above it",
            _ => "it is dropped with the titles above it",
        };
        if (table is null)
        {
            row.Warn("repeated-header", null, $"the header is repeated, so {dropped}; name joined files one by one");
        }
        else
        {
            row.Warn(
                "repeated-header",
                null,
                $"the header is repeated, so {dropped}; --from-table {table} reads the rows under it alone");
        }
    }

    public static void NewTable(Row row, int number) => row.Warn(
        "several-tables",
        null,
        $"another table starts here, and its rows are added to those above; "
        + $"--from-table {number} reads it alone, and --from-table {number - 1} the one before it");

    private static string Excerpt(Row row) => VisibleText.Quote(row.Text(row.FirstFilled()));
}
