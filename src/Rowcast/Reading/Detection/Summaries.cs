using Rowcast.Reading.Tables;
using Rowcast.Rows;

namespace Rowcast.Reading.Detection;

/// <summary>
/// Finds the lines above a table that have several cells, and so could pass for its header: a bank's summary, an
/// instrument's settings, a title with commas.
/// </summary>
internal sealed class Summaries(Outline records)
{
    private const int MostLines = 60;

    /// <summary>A longer block with even columns is a table, whatever its wording.</summary>
    private const int LongestSummary = 12;

    private static WordList SummaryWords => new(
        "summary|balance|saldo|kontostand|solde|account|konto|compte|statement|period|"u8
        + "setting|settings|sensor|instrument|device|serial|firmware|operator|interval"u8);

    private RowBatch Rows => records.Rows;

    /// <summary>The table's header, if such lines start at <paramref name="first"/>; or else that row.</summary>
    public int Skip(int first)
    {
        int end = Math.Min(records.Count - 1, first + MostLines);
        for (int index = first + 1; index < end && MayBeDetail(index - 1, first); index++)
        {
            if (IsEvidentHeader(index) && AreDetails(first, index))
            {
                return index;
            }
        }

        return IsTitleWithCommas(first) ? records.NextFilled(first) : first;
    }

    /// <summary>The first rows of the blocks in a range that are tables in their own right.</summary>
    public List<int> FindTables(int start, int end)
    {
        List<int> tables = [];
        for (int index = start; index < end; index++)
        {
            bool startsBlock = index == start || records[index - 1].Filled < 2;
            if (startsBlock && IsTable(index, end))
            {
                tables.Add(index);
            }
        }

        return tables;
    }

    private static bool HasCell(Row row, Func<ReadOnlySpan<byte>, bool> isSought)
    {
        for (int column = 0; column < row.StoredCount; column++)
        {
            if (isSought(row[column]))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasUnit(Row row) => HasCell(row, cell => Wording.IsUnit(cell.Trim((byte)' ')));

    private static bool HasDigit(Row row) => HasCell(row, cell => cell.ContainsAnyInRange((byte)'0', (byte)'9'));

    private static bool HasSpaceAfterDelimiter(Row row) => HasCell(row, cell => cell is [(byte)' ', not (byte)' ', ..]);

    private static bool EndsInYear(ReadOnlySpan<byte> text) =>
        text.LastIndexOf((byte)' ') is > 0 and int space && CellShapes.IsYear(text[space..]);

    /// <summary>
    /// A blank line, a title, a name with its value and perhaps a unit, or an account's names or figures.
    /// </summary>
    private bool MayBeDetail(int index, int first)
    {
        if (records[index] is { IsBlank: true } or { IsComment: true })
        {
            return true;
        }

        bool startsWithWord = Rows[index].Shape(Rows[index].FirstFilled()) == CellShape.Text;
        return (records[index].Filled <= 3 && startsWithWord) || (index - first < 2 && IsWordedAsSummary(first));
    }

    private bool MayBeNames(int index) =>
        records[index] is { Filled: > 1 } record && record.Filled >= record.Extent - 1
        && Rows[index].HasOnlyNames() && !Rows[index].IsRule() && !HasCell(Rows[index], Wording.StandsForValue);

    private bool IsEvidentHeader(int index) =>
        MayBeNames(index) && FirstRowOfValues(index) is > 0 and int data
        && HeaderCheck.RoleOf(Rows, data - 1) == RowRole.Header;

    /// <summary>The row that starts a header's data, which may have a row of units above it; or else -1.</summary>
    private int FirstRowOfValues(int header)
    {
        int next = header + 1;
        next += next + 1 < records.Count && !Rows[next].HasValue() && HasUnit(Rows[next]) ? 1 : 0;
        return next < records.Count && Rows[next].HasValue() ? next : -1;
    }

    /// <summary>Whether the lines above a header are neither a table nor the upper rows of that header.</summary>
    private bool AreDetails(int first, int header)
    {
        int widest = 0, lines = 0;
        bool hasValues = false, isWorded = false, isSetOff = false;
        for (int index = first; index < header; index++)
        {
            int filled = records[index].Filled;
            (widest, lines) = (Math.Max(widest, filled), lines + (filled > 1 ? 1 : 0));
            hasValues |= Rows[index].HasValue();
            isWorded |= IsWordedAsSummary(index);
            isSetOff = filled == 0 || (isSetOff && filled == 1);
        }

        bool isUnits = lines == 1 && !hasValues && HasUnit(Rows[header]);
        if (isUnits || Rows[header].Repeats(Rows[first]) || FindTables(first, header).Count > 0)
        {
            return false;
        }

        // Rows that start with a word cannot belong to a table whose rows start with a value.
        bool differs = records[header].Filled > widest || Rows[FirstRowOfValues(header)].Shape(0).IsValue();
        return isSetOff ? differs || isWorded : differs && widest == 2 && lines > 1 && hasValues;
    }

    /// <summary>Whether names stand above even columns. Settings mix words with numbers and dates.</summary>
    private bool IsTable(int header, int end)
    {
        RecordOutline names = records[header];
        if (names.IsComment || names.Filled < Math.Max(2, names.Extent) || !Rows[header].HasOnlyNames())
        {
            return false;
        }

        var columns = new ColumnProfile[names.Extent];
        int rows = 0;
        bool isWorded = IsWordedAsSummary(header);
        for (int index = header + 1; index < end && records[index].Filled > 1; index++, rows++)
        {
            isWorded |= IsWordedAsSummary(index);
            for (int column = 0; column < columns.Length; column++)
            {
                columns[column].Add(Rows[index].Text(column));
            }
        }

        bool isEven = Array.TrueForAll(columns, column => column.HoldsValues || column.HoldsOnlyText);
        bool isHeaded = Array.Exists(columns, column => column.HoldsValues) || !HasDigit(Rows[header]);
        return isEven && (rows > LongestSummary || (rows > 1 && isHeaded && !isWorded));
    }

    private bool IsWordedAsSummary(int index)
    {
        ReadOnlySpan<byte> name = Rows[index].Text(0);
        return name.EndsWith((byte)':') || SummaryWords.Starts(name) || SummaryWords.Ends(name);
    }

    /// <summary>Whether a line that was split at its commas stands above a header that fits the data.</summary>
    private bool IsTitleWithCommas(int index)
    {
        int header = records.NextFilled(index), data = records.NextFilled(header);
        if (data >= records.Count || records[header].Width != records[data].Width
            || Rows[index].Shape(0) != CellShape.Text || !MayBeNames(header))
        {
            return false;
        }

        (RecordOutline title, RecordOutline names) = (records[index], records[header]);
        bool isOfOtherWidth = title.Extent > names.Width || title.Width < names.Extent;
        bool isProse = HasSpaceAfterDelimiter(Rows[index]) && !HasSpaceAfterDelimiter(Rows[header]);
        if (HeaderCheck.RoleOf(Rows, header) != RowRole.Header)
        {
            return isProse && isOfOtherWidth && !Rows[data].HasValue();
        }

        if (HasCell(Rows[index], EndsInYear) && (isProse || Wording.CountWords(Rows[index].Text(1)) > 5))
        {
            return true;
        }

        if (HasUnit(Rows[header]))
        {
            return isProse && isOfOtherWidth;
        }

        return isOfOtherWidth ? title.Filled == title.Extent : isProse;
    }
}
