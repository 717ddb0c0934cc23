using System.Runtime.CompilerServices;
using Rowcast.Rows;

namespace Rowcast.Writing;

/// <summary>The warning that every format with types gives for a cell that does not fit its column.</summary>
internal static class Misfits
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Warn(in Row row, int column, string name, ColumnType type) =>
        row.Warn("type-mismatch", name, $"{VisibleText.Quote(row[column])} is not {Describe(type)}, so it is written as text");

    private static string Describe(ColumnType type) => type switch
    {
        ColumnType.Number => "a number",
        ColumnType.Date => "a date",
        ColumnType.DateTime => "a date and time",
        ColumnType.Time => "a time",
        _ => "true or false",
    };
}
