using Rowcast.Reading.Csv.Scanning;

namespace Rowcast.Reading.Detection;

/// <summary>
/// Finds where the table starts below comments, titles and export details. A line that could be part of the table is
/// kept.
/// </summary>
internal sealed class Preamble
{
    /// <summary>Of a longer run of comments only the last are scanned, as only they could be the header.</summary>
    private const int CommentsScanned = 50;

    /// <summary>A run of this many short rows that end in numbers is a table of its own.</summary>
    private const int ShortestTable = 4;

    /// <summary>So is a run of more short rows than this, unless their names end in colons.</summary>
    private const int MostBareDetails = 12;

    private readonly Outline _records;
    private readonly bool _hasHeader;

    /// <summary>The build of the rows that hold most of the values.</summary>
    private readonly int _width, _extent, _filled;

    private Preamble(Outline records, bool hasHeader)
    {
        _records = records;
        _hasHeader = hasHeader;
        int most = 0;
        var valuesByWidth = new Dictionary<int, int>();
        for (int index = 0; index < records.Count; index++)
        {
            RecordOutline record = records[index];
            int values = valuesByWidth[record.Width] =
                valuesByWidth.GetValueOrDefault(record.Width) + (record.IsComment ? 0 : record.Filled);
            (most, _width) = values > most ? (values, record.Width) : (most, _width);
        }

        for (int index = 0; index < records.Count; index++)
        {
            if (records[index] is { IsComment: false } record && record.Width == _width)
            {
                (_extent, _filled) = (Math.Max(_extent, record.Extent), Math.Max(_filled, record.Filled));
            }
        }
    }

    /// <summary>
    /// The offset of the table's first row in a UTF-8 sample, which may stop anywhere unless it
    /// <paramref name="isWhole"/>.
    /// </summary>
    public static int Length(ReadOnlySpan<byte> text, bool isWhole, Dialect dialect, bool hasHeader) =>
        Find(text, isWhole, dialect, new ReadOptions { HasHeader = hasHeader }).Length;

    /// <summary>Like <see cref="Length"/>, with the number of small tables that were taken for details.</summary>
    public static (int Length, int Tables) Find(
        ReadOnlySpan<byte> text, bool isWhole, Dialect dialect, ReadOptions options)
    {
        bool hasHeader = options.HasHeader;
        int start = Lines.Skip(text, Lines.Count(text[..SampleLines.SkipComments(text)]) - CommentsScanned);
        var records = new Outline(text, start, isWhole, dialect);
        var preamble = new Preamble(records, hasHeader);
        if (preamble._width == 0)
        {
            return default;
        }

        int first = preamble.SkipComments(0);
        int table = preamble.SkipTitles(first, withDetails: hasHeader) ?? preamble.SkipTitles(first, withDetails: false)
            ?? first;
        var summaries = new Summaries(records);
        if (hasHeader && table < records.Count)
        {
            table = summaries.Skip(table);
        }

        List<int> small = summaries.FindTables(first, table);
        if (options.FromTable is not null && small.Count > 0)
        {
            (table, small) = (small[0], []);
        }

        table = preamble.GiveBackHeaderRows(table, options.TableNumber == 1 ? options.HeaderRows ?? 1 : 1);
        return (table == 0 ? 0 : records[table].Offset, small.Count);
    }

    /// <summary>
    /// The upper row of a header may name a single group, as a title would. It is no title if the header lacks a row.
    /// </summary>
    private int GiveBackHeaderRows(int table, int headerRows)
    {
        int start = table;
        while (start > 0 && table - start < headerRows - 1
            && _records[start - 1] is { IsBlank: false, IsComment: false, Width: > 1 }
            && start + headerRows <= _records.Count && RoleOf(start + headerRows - 1) != RowRole.Header)
        {
            start--;
        }

        return start;
    }

    private int SkipComments(int index)
    {
        while (index < _records.Count
            && (_records[index].IsBlank || (_records[index].IsComment && !IsMarkedRow(index))))
        {
            index++;
        }

        return index;
    }

    /// <summary>
    /// Whether a line with a comment mark is a row all the same, as "#,name", "#ff0000,red" and "# energy, n" can be.
    /// </summary>
    private bool IsMarkedRow(int index)
    {
        RecordOutline record = _records[index];
        int next = _records.NextFilled(index);
        if (next == _records.Count
            || Math.Abs(record.Width - _width) > Math.Max(_width - _extent, record.Width - record.Extent)
            || 2 * record.Filled <= _filled || IsLabelled(index))
        {
            return false;
        }

        ReadOnlySpan<byte> first = _records.Rows[index][0];
        ReadOnlySpan<byte> afterMark = first[SampleLines.LengthOfCommentMark(first)..];
        bool isWorded = afterMark.StartsWith((byte)' ') || afterMark.Contains((byte)'=')
            || (_width == 1 && afterMark.Contains((byte)' '));
        if (_records[next].IsComment)
        {
            return !isWorded && (_width > 1 || !afterMark.IsEmpty) && _records[next].Width == record.Width
                && RoleOf(SkipMarked(next)) != RowRole.Header;
        }

        bool isSentence = isWorded && (_width == 1 || _records.Rows[index][1].Span.StartsWith((byte)' '));
        return _hasHeader
            ? RoleOf(next) == RowRole.Data || (!isSentence && RoleOf(next) == RowRole.Unknown)
            : !isWorded;
    }

    private int SkipMarked(int index)
    {
        while (index < _records.Count - 1 && (_records[index].IsComment || _records[index].IsBlank))
        {
            index++;
        }

        return index;
    }

    /// <summary>
    /// The row after the titles that start at <paramref name="first"/>, or null unless it is clear that the table
    /// starts there.
    /// </summary>
    private int? SkipTitles(int first, bool withDetails)
    {
        int index = first, lines = 0, bareDetails = 0, shortRowsOfValues = 0;
        bool hasDetails = false;
        for (;
            index < _records.Count && (IsTitle(index) || (withDetails && IsDetail(index)));
            index = SkipComments(index + 1), lines++)
        {
            bool isBare = !IsTitle(index) && !IsLabelled(index);
            hasDetails |= !IsTitle(index);
            bareDetails += isBare ? 1 : 0;
            shortRowsOfValues = isBare && CellShapes.Of(_records.Rows[index][1]).IsValue() ? shortRowsOfValues + 1 : 0;
            if (shortRowsOfValues == ShortestTable || bareDetails > MostBareDetails)
            {
                return null;
            }
        }

        if (index == first || index == _records.Count)
        {
            return null;
        }

        bool isSetOff = _records[index - 1].IsBlank;
        RowRole role = RoleOf(index);
        if (!_hasHeader || role == RowRole.Data)
        {
            return isSetOff && !hasDetails ? index : null;
        }

        // Above two columns of text, "name," is as likely a header with an empty name as a padded title.
        bool isNarrower = _records[index].Filled > 2 || _records[first].Width == 1;
        bool goesOn = _records.NextFilled(index) is int next && next < _records.Count
            ? _records[next].Filled > 1
            : isSetOff && !hasDetails;
        bool standsApart = isSetOff || (bareDetails == 0 && isNarrower && _records.Count - index > Math.Min(lines, 3));
        return role == RowRole.Header || (goesOn && standsApart) ? index : null;
    }

    /// <summary>One cell above a wider table, other than the ",a" of a header whose first column has no name.</summary>
    private bool IsTitle(int index) =>
        _records[index] is { Filled: 1 } record && _filled > 1 && !(record.Extent == _width && _width == 2);

    /// <summary>A name and its value, such as "Account:;123".</summary>
    private bool IsDetail(int index)
    {
        RecordOutline record = _records[index];
        bool isShort = record.Extent == 2 ? _filled > 2 : record is { Width: 3, Extent: 3 } && _filled >= 6;
        return (IsLabelled(index) && (record.Filled == 2 || record.Filled < _filled))
            || (isShort && CellShapes.Of(_records.Rows[index][0]) == CellShape.Text && !IsShortHeader(index));
    }

    /// <summary>Whether a short row names the first columns of the full rows right below it.</summary>
    private bool IsShortHeader(int index) =>
        index + 1 < _records.Count && _records[index + 1].Width == _width
        && _records[index + 1].Extent > _records[index].Extent
        && RoleOf(index + 1) == RowRole.Data;

    private bool IsLabelled(int index) =>
        EndsWithColon(_records.Rows[index][0]) && !EndsWithColon(_records.Rows[index][1]);

    private static bool EndsWithColon(ReadOnlySpan<byte> cell) => cell.TrimEnd((byte)' ').EndsWith((byte)':');

    private RowRole RoleOf(int index) => HeaderCheck.RoleOf(_records.Rows, index);
}
