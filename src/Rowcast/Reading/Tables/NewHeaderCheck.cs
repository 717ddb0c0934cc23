using Rowcast.Reading.Detection;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>What lies between a row and the data above it.</summary>
internal enum Gap
{
    None,

    /// <summary>A blank row, or another that is not data.</summary>
    Plain,

    /// <summary>A blank row and then a single cell.</summary>
    Titled,
}

/// <summary>Tells the header of another table from a row of this one that happens to hold only words.</summary>
internal sealed class NewHeaderCheck
{
    private const int RowsCompared = 8;

    /// <summary>The row in question, and the rows under it.</summary>
    private readonly RowBatch _block = new();

    private Row Names => _block[0];

    /// <summary>Judges the first of the rows.</summary>
    public bool StartsTable(RowsAhead rows, TableProfile profile, Gap gap)
    {
        if (!rows.TryGet(0, out Row row) || !row.HasOnlyNames() || row.IsLone())
        {
            return false;
        }

        bool standsOut = StandsOut(row, profile);
        if (gap == Gap.None && !standsOut)
        {
            return false;
        }

        CopyBlock(rows, isSetOff: gap != Gap.None, skipsBlanks: standsOut);
        RowRole role = _block.Count > 1 ? HeaderCheck.RoleOf(_block, 0) : RowRole.Data;
        if (role == RowRole.Data || RecursBelow())
        {
            return false;
        }

        return gap == Gap.None
            ? role == RowRole.Header && BreaksWithRowsAbove(profile)
            : StartsAfterGap(profile, role == RowRole.Header, gap);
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

    /// <summary>Without a gap it takes much to show that a table has ended.</summary>
    private bool BreaksWithRowsAbove(TableProfile profile)
    {
        int misplaced = CountMisplacedWords(Names, profile);
        bool goesOnOtherwise = HasOtherWidth(profile) || (misplaced > 0 && HasOtherColumns(profile));
        return 2 * CountSharedNames(Names, profile) >= Names.Filled()
            || (_block.Count > 2 && goesOnOtherwise)
            || (misplaced > 2 && Names.StoredCount == _block[1].StoredCount);
    }

    private bool StartsAfterGap(TableProfile profile, bool standsAboveValues, Gap gap)
    {
        int shared = CountSharedNames(Names, profile);
        bool isMisplaced = CountMisplacedWords(Names, profile) > 0;
        if (2 * shared >= Names.Filled() || HasOtherWidth(profile))
        {
            return true;
        }

        if (standsAboveValues)
        {
            return isMisplaced || shared > 0 || HasOtherColumns(profile) || IsNarrower(profile);
        }

        // Groups with a heading each would have had one above the first group too.
        bool hasOwnTitle = gap == Gap.Titled && (shared > 0 || !profile.HasLoneRows);
        return profile.HasValues ? isMisplaced && (hasOwnTitle || HasOtherColumns(profile)) : hasOwnTitle;
    }

    private void CopyBlock(RowsAhead rows, bool isSetOff, bool skipsBlanks)
    {
        _block.Clear();
        for (int offset = 0; offset <= RowsCompared && rows.TryGet(offset, out Row row); offset++)
        {
            if (row.IsBlank() && skipsBlanks && _block.Count == 1)
            {
                continue;
            }

            bool hasValue = row.HasValue();
            if (hasValue && isSetOff && _block.Count is > 1 and <= 3 && !_block[_block.Count - 1].HasValue())
            {
                // What came between was units, or more of the header.
                _block.Count = 1;
            }

            bool endsValues = !hasValue && _block.Count > 1 && _block[_block.Count - 1].HasValue();
            if (row.IsBlank() || endsValues || (offset > 1 && TotalLabels.Of(row.Text(0)) != TotalLabel.None))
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
    private bool IsNarrower(TableProfile profile) =>
        RowLooks.HasGap(Names, profile) && RowLooks.HasGap(_block[1], profile);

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
