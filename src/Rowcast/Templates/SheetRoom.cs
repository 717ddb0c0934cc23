using Rowcast.Office.Addresses;
using Rowcast.Rows;
using Rowcast.Writing.Office;

namespace Rowcast.Templates;

internal static class SheetRoom
{
    public static void Require(FillPlan plan, Table table, string template)
    {
        if (plan.Columns.Keys.DefaultIfEmpty().Max() is >= SheetLimits.Columns and int last)
        {
            throw RowcastException.InFile("too-many-columns", Sheets.TooWide(last + 1), table.File, table.HeaderLine);
        }

        if (plan.PatternRow >= SheetLimits.Rows)
        {
            throw RowcastException.InFile("template", "the header is in the sheet's last row, so there is no room for data; move it up", template);
        }
    }

    public static RowcastException NoRoomFor(in Row row, string template, long records)
    {
        string room = FormattableString.Invariant($"a sheet ends at row {SheetLimits.Rows:N0}, so {template} has room for {records:N0} records");
        return row.Error("too-many-rows", null, $"{room}; split the data, or write it without a template");
    }
}
