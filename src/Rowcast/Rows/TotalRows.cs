namespace Rowcast.Rows;

/// <summary>What is said when a row of totals or a footnote is taken for data.</summary>
internal static class TotalRows
{
    public const string HowToDrop = "drop it with --skip-last N if it is at the end, or else with --where";

    /// <summary>The total is named as in a sentence: "count()", "a total in report.xlsx".</summary>
    public static void WarnOfIncluding(in Row row, string? column, string total) => row.Warn(
        "counted-total",
        column,
        $"{total} includes this {(row.Kind == RowKind.Totals ? "row of totals" : "line, which is not data")}; "
        + $"{HowToDrop}");
}
