using Rowcast.Reading.Csv.Scanning;
using Rowcast.Rows;

namespace Rowcast.Reading.Detection;

/// <summary>
/// Decides between two marks that are both on every row, as in <c>7^Okoye, Ada</c> and <c>7,red|blue</c>. One is the
/// delimiter, and the other lies inside the values of a column.
/// </summary>
internal static class Rivalry
{
    private const int RowsJudged = 30;
    private const int ColumnsJudged = 64;

    /// <summary>Spaces and number signs are in too many values for their presence to say anything.</summary>
    public static bool CanArise(Trial holder, string mark) =>
        mark is not (" " or "#") && holder.Dialect.Delimiter[0] != mark[0]
        && holder is { HasTooManyColumns: false, Dialect.Delimiter: not " " };

    /// <summary>Whether the rival reads some whole lines better than the holder, which has the higher score.</summary>
    public static bool Prefers(Trial rival, Trial holder, ReadOnlySpan<byte> lines)
    {
        if (!rival.Split.IsTable || rival.QuoteFaults > holder.QuoteFaults)
        {
            return false;
        }

        ReadOnlySpan<byte> table = lines[Lines.Skip(lines, rival.Split.TableLine - 1)..];

        // A mark that the other reading leaves only in times, addresses and quotes is no delimiter.
        if (Find(table[Lines.Skip(table, 1)..], holder.Dialect, rival.Dialect).Columns == 0)
        {
            return false;
        }

        if (holder.Dialect.Delimiter == ":" && Find(table, rival.Dialect, holder.Dialect).Columns == 0)
        {
            return true;
        }

        // Names seldom hold the marks that values do, so a header that only one of the two splits settles it.
        bool holderLacksHeader = SampleLines.LineAt(table, 0).IndexOf(holder.Dialect.DelimiterBytes()) < 0;
        if (holderLacksHeader && (rival.HasEvidentHeader || !holder.HasEvidentHeader))
        {
            return true;
        }

        if (holder.Split.FirstLine < rival.Split.TableLine || (IsCommon(rival) && IsCommon(holder)))
        {
            return false;
        }

        Remains ofHolder = Find(table, rival.Dialect, holder.Dialect);
        Remains ofRival = Find(table, holder.Dialect, rival.Dialect);
        if (ofHolder.OddCells > ofRival.OddCells)
        {
            return false;
        }

        // A colon joins unlike things in many values, such as host:8080, so that alone does not make it the delimiter.
        bool hasFewerOddCells = 2 * ofHolder.OddCells < ofRival.OddCells;
        bool holderIsRagged = holder.Regularity < rival.Regularity && rival.Dialect.Delimiter != ":";
        return ofHolder.Columns < ofRival.Columns
            ? hasFewerOddCells || rival.Dialect.Delimiter != ":"
            : holderIsRagged || (hasFewerOddCells && (rival.Dialect.Delimiter != ":" || rival.Width > 2));
    }

    private static bool IsCommon(Trial trial) => trial.Dialect.Delimiter is "," or ";" or "\t";

    /// <summary>Reads the lines in one dialect, and looks for the other's delimiter in the cells.</summary>
    private static Remains Find(ReadOnlySpan<byte> lines, Dialect dialect, Dialect other)
    {
        var rows = new RowBatch();
        new CsvScanner(dialect).ScanCopy(lines, isFinal: true, RowsJudged, rows, out _);
        byte[] mark = other.DelimiterBytes();
        HashSet<int> columns = [];
        int oddCells = 0;
        for (int index = 0; index < rows.Count; index++)
        {
            Span<CellRange> cells = rows.CellsOf(index);
            for (int column = 0; column < Math.Min(cells.Length, ColumnsJudged); column++)
            {
                ReadOnlySpan<byte> cell = rows[index][column];
                bool isQuoted = CsvScanner.WasQuoted(rows, cells[column], dialect);
                if (cell.IndexOf(mark) >= 0 && !isQuoted && !IsOneValue(cell, mark))
                {
                    // The last cell is one column, however ragged the rows are.
                    columns.Add(column == cells.Length - 1 ? -1 : column);
                    oddCells += IsPunctuated(cell, mark) || IsList(cell, mark) ? 0 : 1;
                }
            }
        }

        return new Remains(columns.Count, oddCells);
    }

    /// <summary>Whether the mark is a colon of a time or an address, which any number of columns may have.</summary>
    private static bool IsOneValue(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> mark) =>
        mark is [(byte)':'] && CellShapes.Of(cell) is CellShape.Moment or CellShape.Address;

    private static bool IsPunctuated(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> mark) =>
        cell.Count(mark) == cell.Count([.. mark, (byte)' ']);

    /// <summary>
    /// Whether the mark stands between things of one kind, as in <c>red|blue</c> and <c>1,250.50</c>.
    /// </summary>
    private static bool IsList(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> mark)
    {
        CellShape kind = CellShapes.Of(cell[..cell.IndexOf(mark)]);
        foreach (Range item in cell.Split(mark))
        {
            if (CellShapes.Of(cell[item]) != kind)
            {
                return CellShapes.Of(cell).IsValue();
            }
        }

        return true;
    }

    /// <summary>What is left of one mark when the other is the delimiter.</summary>
    /// <param name="Columns">The number of columns that hold it.</param>
    /// <param name="OddCells">The cells in which it is neither punctuation nor part of a list or a value.</param>
    private readonly record struct Remains(int Columns, int OddCells);
}
