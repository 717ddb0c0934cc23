using System.Text;
using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>csvfix's <c>merge</c>.</summary>
/// <param name="fields">Those to join, from 0, or null for all.</param>
/// <param name="separator">What stands between them.</param>
/// <param name="place">The input field before which the result goes.</param>
/// <param name="keepsFields">Whether the joined fields stay in the row.</param>
internal sealed class MergeChange(int[]? fields, string separator, int place, bool keepsFields) : IRowChange
{
    private readonly byte[] _separator = Encoding.UTF8.GetBytes(separator);
    private readonly FieldSet _merged = new(fields);
    private readonly OutputBuffer _text = new();

    public void Change(RowBatch batch, int index, List<CellRange> cells)
    {
        Row row = batch[index];
        _text.Clear();
        if (fields is null)
        {
            JoinAll(row);
        }
        else
        {
            JoinChosen(row, fields);
        }

        int keptBefore = 0;
        for (int field = 0; field < row.StoredCount; field++)
        {
            if (keepsFields || !_merged.Contains(field))
            {
                cells.Add(row.Ranges[field]);
                keptBefore += field < place ? 1 : 0;
            }
        }

        cells.Insert(keptBefore, batch.AppendData(_text.Written));
    }

    /// <summary>Empty fields at the start leave no separator.</summary>
    private void JoinAll(in Row row)
    {
        for (int field = 0; field < row.StoredCount; field++)
        {
            _text.Write(_text.Length == 0 ? [] : _separator);
            _text.Write(row[field]);
        }
    }

    /// <summary>The separator follows each field but the last in the list, unless the row lacks that field.</summary>
    private void JoinChosen(in Row row, int[] chosen)
    {
        for (int at = 0; at < chosen.Length; at++)
        {
            _text.Write(row[chosen[at]]);
            _text.Write(chosen[at] < row.StoredCount && at + 1 < chosen.Length ? _separator : []);
        }
    }
}
