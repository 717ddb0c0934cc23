using Rowcast.Reading.Detection;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>The rows between a header and the data that hold more names, or units.</summary>
/// <param name="Count">How many there are, without the blank ones.</param>
/// <param name="AreNames">Whether the header has gaps that they fill, as under merged cells.</param>
internal readonly record struct Subheaders(int Count, bool AreNames)
{
    /// <summary>Adds those that it finds to the profile's header.</summary>
    public static Subheaders Find(TableProfile profile, RowBatch rows, int start, int firstData)
    {
        if (profile.Header.Count == 0)
        {
            return default;
        }

        // In a table of text, only the very first row can be told from the data.
        int end = Math.Min(rows.Count, Math.Max(firstData, start + 1));
        Subheaders found = default;
        for (int index = start; index < end; index++)
        {
            Row row = rows[index];
            if (row.IsBlank())
            {
                continue;
            }

            bool fillsGaps = FillsGaps(row, profile.Header[0]);
            bool isSubheader = index < firstData
                ? StandsAboveValues(row, profile, fillsGaps || found.Count > 0)
                : fillsGaps && row.HasOnlyNames() && IsUnderMergedCells(rows, index, profile.Header[0]);
            if (!isSubheader || row.IsRule() || row.Repeats(profile.Header[0]))
            {
                return found;
            }

            found = new Subheaders(found.Count + 1, found.AreNames || fillsGaps);
            profile.Header.AddCopy(row);
        }

        if (found.Count > 0 && firstData > start && LacksLead(rows[firstData], profile))
        {
            // The numbers of an instrument's channels, say.
            profile.Header.AddCopy(rows[firstData]);
            return found with { Count = found.Count + 1 };
        }

        return found;
    }

    private static bool LacksLead(Row row, TableProfile profile) =>
        profile[profile.Lead].IsDense && row.Text(profile.Lead).IsEmpty;

    /// <summary>Whether the row has something under an empty cell of the header, to the right of a name.</summary>
    private static bool FillsGaps(Row row, Row header)
    {
        for (int column = header.FirstFilled() + 1; column < header.StoredCount; column++)
        {
            if (header.Text(column).IsEmpty && !row.Text(column).IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether several names have gaps beside them, or the first reaches down over this row and not over the next.
    /// </summary>
    private static bool IsUnderMergedCells(RowBatch rows, int index, Row header)
    {
        int first = header.FirstFilled(), names = header.Filled();
        bool hasGroups = header.Extent() - first > names && rows[index].Filled() >= names + 2;
        bool reachesDown = rows[index].FirstFilled() > first
            && index + 1 < rows.Count && rows[index + 1].FirstFilled() == first;
        return hasGroups || reachesDown;
    }

    /// <summary>
    /// Whether the row has words where the data has values, and these are not just values that are missing.
    /// </summary>
    private static bool StandsAboveValues(Row row, TableProfile profile, bool isExpected)
    {
        int words = 0;
        bool hasUnit = false, hasTwoWords = false, lacksKey = LacksLead(row, profile);
        ReadOnlySpan<byte> firstWord = [];
        for (int column = 0; column < profile.Columns.Length; column++)
        {
            ReadOnlySpan<byte> cell = row.Text(column);
            bool isName = CellShapes.Of(cell) == CellShape.Text || (isExpected && CellShapes.IsYear(cell));
            if (profile[column].HoldsValues && isName && (isExpected || !Wording.StandsForValue(cell)))
            {
                firstWord = words++ == 0 ? cell : firstWord;
                hasTwoWords |= !cell.SequenceEqual(firstWord);
                hasUnit |= Wording.IsUnit(cell);
            }
        }

        bool isHeading = row.IsLone() && !lacksKey;
        return words > 0 && !isHeading && (isExpected || hasUnit || hasTwoWords || lacksKey);
    }
}
