using System.Runtime.CompilerServices;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing;

/// <summary>The warning that every format with types gives for a cell that does not fit its column.</summary>
internal static class Misfits
{
    /// <summary>
    /// A mark for a missing value is no misfit, and nor is the label of a total or a footnote's text.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Warn(in Row row, int column, string name, ValueReader reader)
    {
        if (row.Kind == RowKind.Data && !reader.LacksValue(row[column]))
        {
            row.Warn(
                "type-mismatch",
                name,
                $"{VisibleText.Quote(row[column])} is not {reader.Describe()}, so it is written as text");
        }
    }
}
