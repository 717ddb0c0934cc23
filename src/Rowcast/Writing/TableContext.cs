using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Values;

namespace Rowcast.Writing;

/// <summary>A table that is to be written, and where the warnings about it go.</summary>
internal record TableContext(Table Table, ColumnTypes Types, RunContext Run)
{
    public WarningLog Log => Run.Log;

    /// <summary>Warns about the header, or about the name of one column.</summary>
    public void WarnOfHeader(string code, string message, int column = -1) =>
        Log.Warn(code, message, Table.File, Table.HeaderLine, column < 0 ? null : Table.NameOf(column));

    /// <summary>
    /// The name at each position, in a format that restricts names. Columns whose valid names are the same are told
    /// apart, with a warning that calls such a name <paramref name="kind"/>.
    /// </summary>
    public Func<int, string> NameColumns(string kind, Func<string, int, string> makeValid, string prefix = "")
    {
        string[] valid = [.. Table.Names.Select(makeValid)];
        string[] names =
            ColumnNames.MakeUnique(valid, hasPriority: column => valid[column] == prefix + Table.Names[column]);
        for (int column = 0; column < names.Length; column++)
        {
            if (names[column] != valid[column])
            {
                WarnOfHeader(
                    "renamed-column",
                    $"as {kind}, another column is named {VisibleText.Quote(valid[column])} too, "
                    + $"so this one is {VisibleText.Quote(names[column])}",
                    column);
            }
        }

        var taken = names.ToHashSet();
        return column => column < names.Length ? names[column] : ColumnNames.ForExtraCell(column, taken, prefix);
    }
}
