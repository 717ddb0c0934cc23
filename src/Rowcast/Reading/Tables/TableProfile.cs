using Rowcast.Reading.Detection;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>
/// What a table's rows of data are like, learnt from the first of them. Other rows are judged against it.
/// </summary>
internal sealed class TableProfile
{
    public const int RowsLearnt = 100;

    /// <summary>The most rows of names and units that are looked for under a header.</summary>
    public const int MostSubheaders = 5;

    private const int ColumnsLearnt = 200;

    private readonly ColumnProfile[] _columns;

    /// <param name="header">The header's rows. The profile keeps the batch, and adds the subheaders to it.</param>
    /// <param name="rows">Holds the rows under the header, from <paramref name="start"/> on.</param>
    /// <param name="start">The first of them.</param>
    /// <param name="titles">The number of lines above the header, which a repeat of it may have too.</param>
    public TableProfile(RowBatch header, RowBatch rows, int start, int titles = 0)
    {
        Header = header;
        int end = Math.Min(rows.Count, start + RowsLearnt);
        int firstData = SkipRowsOfNames(rows, start, end);
        end = titles > 0 && header.Count > 0 ? StopAboveRepeat(rows, firstData, end, titles) : end;
        List<int> learnt = ChooseRows(rows, firstData, end);
        Width = CommonestWidth(rows, learnt, header.Count > 0 ? header[0].StoredCount : 0);
        _columns = new ColumnProfile[Math.Min(Width, ColumnsLearnt)];
        for (int column = 0; column < _columns.Length; column++)
        {
            ref ColumnProfile profile = ref _columns[column];
            foreach (int index in learnt)
            {
                profile.Add(rows[index].Text(column));
            }

            profile.IsDense = profile.Filled > 0 && learnt.Count - profile.Filled <= Math.Min(2, learnt.Count / 10);
            HasValues |= profile.HoldsValues;
        }

        Lead = Math.Max(0, Array.FindIndex(_columns, column => column.IsDense));
        Subheaders = Tables.Subheaders.Find(this, rows, start, firstData);
        CanRepeatHeader = header.Count > 0 && IsUnlikeData(header[0]);
    }

    /// <summary>The header's rows and those that belong to it, all of which a repeat may bring again.</summary>
    public RowBatch Header { get; }

    public Subheaders Subheaders { get; }

    /// <summary>Whether a row that equals the header cannot be data.</summary>
    public bool CanRepeatHeader { get; }

    /// <summary>The number of cells that most rows have.</summary>
    public int Width { get; }

    public ReadOnlySpan<ColumnProfile> Columns => _columns;

    /// <summary>The first dense column, or else the first.</summary>
    public int Lead { get; }

    public bool HasValues { get; }

    /// <summary>
    /// Whether rows with a single cell are found among the others, so that one at the end says nothing.
    /// </summary>
    public bool HasLoneRows { get; private set; }

    /// <summary>Anything at all can be a value in such a table.</summary>
    public bool IsOneColumnOfText => Width < 2 && !HasValues;

    /// <summary>Past the last column, one of which nothing is known.</summary>
    public ColumnProfile this[int column] => column < _columns.Length ? _columns[column] : default;

    /// <summary>The first row with values, if only a few rows of names come before it; or else the first row.</summary>
    private static int SkipRowsOfNames(RowBatch rows, int start, int end)
    {
        for (int index = start; index < Math.Min(end, start + MostSubheaders + 1); index++)
        {
            Row row = rows[index];
            if (row.HasValue() && !(index == start && AreYearsAsNames(rows, index)))
            {
                return IsDoubtful(row) ? start : index;
            }

            if (index > start + 1 && rows[index - 1].IsBlank() && !row.IsBlank())
            {
                // Rows of text, and then another table.
                break;
            }
        }

        return start;
    }

    private static bool AreYearsAsNames(RowBatch rows, int index) =>
        rows[index].HasOnlyNames() && index + 1 < rows.Count && !rows[index + 1].HasOnlyNames();

    private static int CommonestWidth(RowBatch rows, List<int> learnt, int ofHeader)
    {
        // Boyer and Moore's vote, which finds a majority if there is one.
        (int width, int lead) = (ofHeader, 0);
        foreach (int index in learnt)
        {
            width = lead == 0 ? rows[index].StoredCount : width;
            lead += rows[index].StoredCount == width ? 1 : -1;
        }

        return width;
    }

    /// <summary>Whether a row may well be something other than data, and so is no example of it.</summary>
    private static bool IsDoubtful(Row row)
    {
        int first = row.FirstFilled();
        ReadOnlySpan<byte> text = row.Text(first);
        return row.IsRule() || Wording.IsComment(text) || TotalLabels.Of(text) != TotalLabel.None
            || TotalLabels.Of(row.Text(first + 1)) != TotalLabel.None;
    }

    /// <summary>Where the titles of a repeated header may start, or else the end.</summary>
    private int StopAboveRepeat(RowBatch rows, int start, int end, int titles)
    {
        int index = start + 1;
        while (index < end && !rows[index].Repeats(Header[0]))
        {
            index++;
        }

        if (index >= end)
        {
            return end;
        }

        while (titles > 0 && index > start + 1)
        {
            titles -= rows[--index].IsBlank() ? 0 : 1;
        }

        return index;
    }

    /// <summary>The rows to learn from, which stop where another table may start.</summary>
    private List<int> ChooseRows(RowBatch rows, int start, int end)
    {
        List<int> full = [], lone = [];
        bool hasValues = false, isSetOff = false;
        for (int index = start; index < end; index++)
        {
            Row row = rows[index];
            if (row.IsBlank() || IsDoubtful(row))
            {
                isSetOff = true;
                continue;
            }

            if (full.Count > 0 && LacksKey(row, rows[full[0]]))
            {
                continue;
            }

            if (row.IsLone())
            {
                lone.Add(index);
                continue;
            }

            bool hasValue = row.HasValue();
            if (full.Count > 0 && (hasValues || isSetOff) && (!hasValue || (isSetOff && row.HasOnlyNames())))
            {
                break;
            }

            full.Add(index);
            (hasValues, isSetOff) = (hasValues || hasValue, false);
        }

        if (full.Count == 0)
        {
            lone.RemoveAll(index => index > lone[0] && Wording.IsFootnote(rows[index].Text(0)));
            return lone;
        }

        lone.RemoveAll(index => index > full[^1]);
        HasLoneRows = lone.Count > 0;
        return 2 * lone.Count > full.Count ? [.. full, .. lone] : full;
    }

    /// <summary>
    /// Whether a row lacks what the first row starts with: it has only numbers further right, as a total without a
    /// label does, or a word for a value and fewer cells, as a closing balance does.
    /// </summary>
    private static bool LacksKey(Row row, Row first)
    {
        int key = first.FirstFilled();
        if (row.FirstFilled() <= key)
        {
            return row.Shape(key) == CellShape.Text && first.Shape(key).IsValue() && row.Filled() < first.Filled()
                && !row.IsLone() && row.HasValue();
        }

        for (int column = 0; column < row.StoredCount; column++)
        {
            if (row.Shape(column) is not (CellShape.Missing or CellShape.Number))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsUnlikeData(Row header)
    {
        bool hasText = false;
        for (int column = 0; column < header.StoredCount; column++)
        {
            CellShape shape = header.Shape(column);
            bool isYearAsName = CellShapes.IsYear(header.Text(column)) && !this[column].HoldsYears;
            if (shape.IsValue() && this[column].HoldsValues && !isYearAsName)
            {
                return false;
            }

            hasText |= shape == CellShape.Text;
        }

        // In a single column of words, the column's name may be one of them.
        return hasText && (HasValues || header.Filled() > 1);
    }
}
