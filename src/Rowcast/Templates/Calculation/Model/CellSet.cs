using System.Runtime.InteropServices;

namespace Rowcast.Templates.Calculation;

/// <summary>Cells of a workbook, for asking whether a range has any of them.</summary>
internal sealed class CellSet
{
    private readonly Dictionary<int, SortedList<int, List<int>>> _rowsBySheetAndColumn = [];
    private readonly List<Block> _blocks = [];

    public void Add(Block block)
    {
        if (!block.IsCell)
        {
            _blocks.Add(block);
            return;
        }

        SortedList<int, List<int>> columns =
            CollectionsMarshal.GetValueRefOrAddDefault(_rowsBySheetAndColumn, block.Sheet, out _) ??= [];
        if (!columns.TryGetValue(block.Left, out List<int>? rows))
        {
            columns.Add(block.Left, rows = []);
        }

        rows.Insert(FirstFrom(rows, block.Top), block.Top);
    }

    public bool Overlaps(Block block)
    {
        SortedList<int, List<int>>? columns = _rowsBySheetAndColumn.GetValueOrDefault(block.Sheet);
        for (int index = 0; index < columns?.Count && columns.GetKeyAtIndex(index) <= block.Right; index++)
        {
            List<int> rows = columns.GetValueAtIndex(index);
            if (columns.GetKeyAtIndex(index) >= block.Left
                && FirstFrom(rows, block.Top) is int first && first < rows.Count && rows[first] <= block.Bottom)
            {
                return true;
            }
        }

        return _blocks.Exists(block.Overlaps);
    }

    private static int FirstFrom(List<int> rows, int row) => rows.BinarySearch(row) is var at && at < 0 ? ~at : at;
}
