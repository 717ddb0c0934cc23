using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Values;

/// <summary>A column whose values are shown otherwise than they were read. Threads share it.</summary>
/// <param name="Column">Its index in each row.</param>
/// <param name="Name">Its name in messages.</param>
/// <param name="Reader">How its cells are read.</param>
/// <param name="Pattern">Without one, only the marks of its numbers change.</param>
/// <param name="Mark">The decimal mark to write.</param>
internal sealed record ShownColumn(int Column, string Name, ValueReader Reader, DisplayPattern? Pattern, byte Mark)
{
    [ThreadStatic]
    private static OutputBuffer? _scratch;

    /// <summary>Swaps the decimal mark and the thousands mark of a number.</summary>
    public static void SwapMarks(Span<byte> number)
    {
        for (int at = 0; at + 1 < number.Length; at++)
        {
            // The point in "Fr. 5" is no mark.
            if (number[at] is (byte)'.' or (byte)',' && char.IsAsciiDigit((char)number[at + 1]))
            {
                number[at] = (byte)(number[at] == '.' ? ',' : '.');
            }
        }
    }

    /// <summary>The cell as it is shown, until this thread asks for another.</summary>
    public ReadOnlySpan<byte> TextIn(scoped in Row row)
    {
        OutputBuffer text = _scratch ??= new OutputBuffer();
        text.Clear();
        ReadOnlySpan<byte> cell = row[Column];
        if (cell.IsEmpty || !TryWrite(row, cell, text))
        {
            text.Write(cell);
            if (row.Kind == RowKind.Data && !Reader.LacksValue(cell))
            {
                row.Warn(
                    "type-mismatch",
                    Name,
                    $"{VisibleText.Quote(cell)} is not {Reader.Describe()}, so it stays as it is");
            }
        }

        return text.Written;
    }

    private bool TryWrite(scoped in Row row, scoped ReadOnlySpan<byte> cell, OutputBuffer output)
    {
        if (Pattern is MomentPattern moments)
        {
            bool isMoment = Reader.TryReadMoment(row, cell, Name, out Moment moment) && moments.Fits(moment);
            if (isMoment)
            {
                moments.Write(moment, output);
            }

            return isMoment;
        }

        Span<byte> plain = stackalloc byte[ValueReader.MaxNumberLength];
        if (!Reader.TryReadSpelling(cell, plain, out int length, out _))
        {
            return false;
        }

        if (Pattern is NumberPattern numbers)
        {
            numbers.Write(plain[..length], Mark, output);
            return true;
        }

        output.Write(cell);
        SwapMarks(output.Written);
        return true;
    }
}
