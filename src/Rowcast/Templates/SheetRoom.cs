using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Rows;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Writing.Office;

namespace Rowcast.Templates;

/// <summary>Refuses the record that would push a template's last row past the end of its sheet.</summary>
internal sealed class SheetRoom : IRecordCheck
{
    private readonly string _file;

    /// <summary>The records that fit while each of the sheet's other patterns is one row.</summary>
    private readonly long _room;
    private readonly int[] _otherSources;

    /// <summary><paramref name="lastRow"/> is the last of the template's rows that must stay.</summary>
    public SheetRoom(TablePlan table, RowMoves rows, int lastRow, string file)
    {
        _file = file;
        _room = SheetLimits.Rows - rows.Settle(lastRow) - (table.KeepsPattern ? 1 : 0);
        _otherSources = [.. rows.Changes.Select(change => change.Source).Where(source => source != table.Source)];
    }

    /// <summary>Refuses a plan that puts the pattern row or a column past the sheet's end.</summary>
    public static void Require(TablePlan table, string file)
    {
        if (table.Columns.Keys.DefaultIfEmpty().Max() is >= SheetLimits.Columns and int last)
        {
            Table data = table.Data.Table;
            throw RowcastException.InFile("too-many-columns", Sheets.TooWide(last + 1), data.File, data.HeaderLine);
        }

        if (table.PatternRow >= SheetLimits.Rows)
        {
            throw RowcastException.InFile(
                "template", "the header is in the sheet's last row, so there is no room for data; move it up", file);
        }
    }

    /// <summary>
    /// Some programs save styled rows all the way down. This takes such rows with their places, and has each left out
    /// once it would be past the end.
    /// </summary>
    public static void DropPastEnd(IReadOnlyDictionary<XElement, GrowingNumber> rows, Marks marks)
    {
        // One pass over each parent, since to put a mark before one row takes a walk past all the earlier ones.
        foreach (XElement parent in rows.Keys.Select(row => row.Parent!).Distinct().ToArray())
        {
            XNode[] nodes = [.. parent.Nodes()];
            parent.RemoveNodes();
            foreach (XNode node in nodes)
            {
                if (node is XElement row && rows.TryGetValue(row, out GrowingNumber? place))
                {
                    (string start, string end) =
                        marks.Around(markup => new WhileWithin(place, 0, SheetLimits.Rows - 1, markup));
                    parent.Add(new XText(start), row, new XText(end));
                }
                else
                {
                    parent.Add(node);
                }
            }
        }
    }

    public void Check(in Row record, Filling filling)
    {
        long room = _room;
        foreach (int source in _otherSources)
        {
            room -= filling.RowsOf(source) - 1;
        }

        if (record.Number >= room)
        {
            throw record.Error("too-many-rows", null, Explain(Math.Max(room, 0)));
        }
    }

    private string Explain(long room) =>
        FormattableString.Invariant($"a sheet ends at row {SheetLimits.Rows:N0}, so {_file} has room for {room:N0}")
        + " records; split the data, or write it without a template";
}
