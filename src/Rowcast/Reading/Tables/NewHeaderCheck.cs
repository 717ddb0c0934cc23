using Rowcast.Reading.Detection;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>Tells the header of another table from a row of this one that happens to hold only words.</summary>
internal sealed class NewHeaderCheck
{
    private const int RowsCompared = 8;

    /// <summary>The row in question, and the rows under it.</summary>
    private readonly RowBatch _block = new();

    private Row Names => _block[0];

    /// <summary>Judges the first of the rows. It is set off if a blank row or a title lies between it and the data.</summary>
    public bool StartsTable(RowsAhead rows, TableProfile profile, bool isSetOff)
    {
        if (!rows.TryGet(0, out Row row) || !row.HasOnlyNames() || row.IsLone() || !(isSetOff || StandsOut(row, profile)))
        {
            return false;
        }

        CopyBlock(rows, isSetOff);
        RowRole role = _block.Count > 1 ? HeaderCheck.RoleOf(_block, 0) : RowRole.Data;
        if (role == RowRole.Data || RecursBelow())
        {
            return false;
        }

        bool isHeader = role == RowRole.Header;
        int shared = CountSharedNames(Names, profile), misplaced = CountMisplacedWords(Names, profile);
        bool hasOtherWidth = HasOtherWidth(profile), hasOtherColumns = HasOtherColumns(profile);
        if (2 * shared >= Names.Filled() && (isSetOff || isHeader))
        {
            return true;
        }

        if (!isSetOff)
        {
            bool goesOnOtherwise = _block.Count > 2 && (hasOtherWidth || (hasOtherColumns && misplaced > 0));
            return isHeader && (goesOnOtherwise || misplaced > 2);
        }

        return isHeader
            ? hasOtherWidth || hasOtherColumns || misplaced > 0 || shared > 0 || IsNarrower(profile)
            : hasOtherWidth || (hasOtherColumns && misplaced > 0);
    }

    /// <summary>Whether a row in the midst of the data is odd enough to look at the rows under it.</summary>
    private static bool StandsOut(Row row, TableProfile profile) =>
        row.StoredCount != profile.Width || CountMisplacedWords(row, profile) > 0;

    /// <summary>The number of different words in columns that had only values.</summary>
    private static int CountMisplacedWords(Row row, TableProfile profile)
    {
        int count = 0;
        ReadOnlySpan<byte> last = [];
        for (int column = 0; column < profile.Columns.Length; column++)
        {
            ReadOnlySpan<byte> cell = row.Text(column);
            if (profile[column].HoldsOnlyValues && CellShapes.Of(cell) == CellShape.Text
                && !cell.SequenceEqual(last) && !Wording.StandsForValue(cell))
            {
                last = cell;
                count++;
            }
        }

        return count;
    }

    private static int CountSharedNames(Row row, TableProfile profile)
    {
        int count = 0;
        for (int column = 0; profile.CanRepeatHeader && column < profile.Columns.Length; column++)
        {
            ReadOnlySpan<byte> name = RowText.WithoutFileStart(row.Text(column));
            for (int other = 0; !name.IsEmpty && other < profile.Columns.Length; other++)
            {
                if (RowText.AreAlike(name, profile.Header[0].Text(other)))
                {
                    count++;
                    break;
                }
            }
        }

        return count;
    }

    private void CopyBlock(RowsAhead rows, bool isSetOff)
    {
        _block.Clear();
        for (int offset = 0; offset <= RowsCompared && rows.TryGet(offset, out Row row) && !row.IsBlank(); offset++)
        {
            bool hasValue = row.HasValue();
            if (hasValue && isSetOff && _block.Count is > 1 and <= 3 && !_block[_block.Count - 1].HasValue())
            {
                // What came between was units, or more of the header.
                _block.Count = 1;
            }

            bool endsValues = !hasValue && _block.Count > 1 && _block[_block.Count - 1].HasValue();
            if (endsValues || (offset > 1 && TotalLabels.Of(row.Text(0)) != TotalLabel.None))
            {
                break;
            }

            if (!row.IsRule())
            {
                _block.AddCopy(row);
            }
        }
    }

    /// <summary>A column's name is not among its values.</summary>
    private bool RecursBelow()
    {
        for (int column = 0; column < Names.StoredCount; column++)
        {
            for (int index = 1; index < _block.Count && !Names.Text(column).IsEmpty; index++)
            {
                if (Names.Text(column).SequenceEqual(_block[index].Text(column)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool HasOtherWidth(TableProfile profile)
    {
        for (int index = 1; index < _block.Count; index++)
        {
            if (_block[index].StoredCount != Names.StoredCount)
            {
                return false;
            }
        }

        return Names.StoredCount != profile.Width;
    }

    /// <summary>A spreadsheet pads a narrower table with empty cells.</summary>
    private bool IsNarrower(TableProfile profile) => RowLooks.HasGap(Names, profile) && RowLooks.HasGap(_block[1], profile);

    /// <summary>Whether a column of values goes on with text alone, or one of text with values alone.</summary>
    private bool HasOtherColumns(TableProfile profile)
    {
        for (int column = 0; column < profile.Columns.Length; column++)
        {
            ColumnProfile below = default;
            for (int index = 1; index < _block.Count; index++)
            {
                ReadOnlySpan<byte> cell = _block[index].Text(column);
                below.Add(Wording.StandsForValue(cell) ? [] : cell);
            }

            ColumnProfile above = profile[column];
            if ((above.HoldsOnlyValues && below.HoldsOnlyText) || (!above.HoldsValues && below.HoldsOnlyValues))
            {
                return true;
            }
        }

        return false;
    }
}
