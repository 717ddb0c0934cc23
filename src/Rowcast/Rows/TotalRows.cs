namespace Rowcast.Rows;

/// <summary>What is said when a row of totals or a footnote is taken for data.</summary>
internal static class TotalRows
{
    public const string HowToDrop = "drop it with --skip-last N if it is at the end, or else with --where";

    /// <summary>Gives a count with one more row.</summary>
    public static decimal Count(decimal count, in Row row)
    {
        if (row.Kind != RowKind.Data)
        {
            WarnOfIncluding(row, column: null, "count()");
        }

        return count + 1;
    }

    /// <summary>The total is named as in a sentence: "count()", "a total in report.xlsx".</summary>
    public static void WarnOfIncluding(in Row row, string? column, string total) => row.Warn(
        "counted-total",
        column,
        $"{total} includes this {(row.Kind == RowKind.Totals ? "row of totals" : "line, which is not data")}; "
        + $"{HowToDrop}");
}
