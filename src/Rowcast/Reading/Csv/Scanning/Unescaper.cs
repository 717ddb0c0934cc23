using Rowcast.Rows;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>
/// Takes doubled quotes and escape characters out of cells, in place. That has to wait until the record is known to be
/// complete, so until then the scalar scanner marks such a cell by complementing its length.
/// </summary>
internal readonly struct Unescaper(Dialect dialect)
{
    private readonly int _quote = dialect.Quote;
    private readonly int _escape = dialect.Escape;
    private readonly byte _delimiter = dialect.DelimiterBytes()[0];

    public bool IsEscapable(byte next) =>
        next == _quote || next == _escape || next == _delimiter || next is (byte)'\n' or (byte)'\r';

    public void UnescapeMarked(byte[] data, Span<CellRange> cells)
    {
        foreach (ref CellRange cell in cells)
        {
            if (cell.Length < 0)
            {
                cell.Length = ~cell.Length;
                Unescape(data, ref cell);
            }
        }
    }

    public void Unescape(byte[] data, ref CellRange cell)
    {
        bool quoted = cell.Start > 0 && data[cell.Start - 1] == _quote;
        cell.Length = Unescape(data.AsSpan(cell.Start, cell.Length), quoted ? _quote : Dialect.None);
    }

    private int Unescape(Span<byte> value, int doubled)
    {
        int length = 0;
        for (int at = 0; at < value.Length; at++)
        {
            byte current = value[at];
            if (at + 1 < value.Length
                && (current == doubled ? value[at + 1] == doubled : current == _escape && IsEscapable(value[at + 1])))
            {
                current = value[++at];
            }

            value[length++] = current;
        }

        return length;
    }
}
