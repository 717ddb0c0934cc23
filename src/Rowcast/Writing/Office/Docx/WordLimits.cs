using Rowcast.Rows;

namespace Rowcast.Writing.Office.Docx;

/// <summary>The size of a table that Word can hold.</summary>
internal static class WordLimits
{
    private const int Columns = 63, Rows = 32_767;

    public static void RequireColumns(Table table)
    {
        if (table.Names.Count > Columns)
        {
            string message =
                $"there are {table.Names.Count} columns, and a table in Word holds at most {Columns}; "
                    + $"choose some with --select, or write xlsx";
            throw RowcastException.InFile("too-many-columns", message, table.File, table.HeaderLine);
        }
    }

    /// <summary>Warns at the first record that is one too many, in a table with so many other rows.</summary>
    public static void WarnOfLength(in Row row, int otherRows)
    {
        if (row.Number == Math.Max(0, Rows - otherRows))
        {
            row.Warn(
                "long-table",
                null,
                $"the table has over 32,767 rows, which Word may fail to open; "
                + $"write fewer with --limit or --where, or use a spreadsheet");
        }
    }
}
