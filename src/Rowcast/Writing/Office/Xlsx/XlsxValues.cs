using System.Globalization;
using System.Runtime.CompilerServices;
using Rowcast.Rows;
using Rowcast.Rows.Values;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>Writes one column's values into cells. It never changes, so threads share it.</summary>
/// <param name="cells">The sheet's markup and calendar.</param>
/// <param name="reader">How the cells are read, which gives their type.</param>
/// <param name="column">The index of the cell in each row.</param>
/// <param name="name">The column's name in messages.</param>
/// <param name="isPercentage">Whether the cell shows a percentage, so that 12% is the number 0.12.</param>
internal sealed class XlsxValues(XlsxCells cells, ValueReader reader, int column, string name, bool isPercentage = false)
{
    private const int KeptDigits = 15;

    /// <summary>As <see cref="DateOnly.DayNumber"/>: 1899-12-30, 1900-03-01 and 1904-01-01.</summary>
    private const int DayZero = 693_593, March1900 = DayZero + 61, DayZeroOf1904 = DayZero + 1462;

    private readonly ColumnType _type = reader.Type;

    /// <summary>Writes all of a cell that follows <c>&lt;c r="A1" s="1"</c>, its end included. The caller writes no <c>t</c> attribute.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(in Row row, OutputBuffer output)
    {
        if (!TryWriteValue(row, output))
        {
            cells.WriteText(row, column, name, output);
        }
    }

    /// <summary>Like <see cref="Write"/>, but writes nothing for text, for an empty cell, or (with a warning) for a value that does not fit its type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteValue(in Row row, OutputBuffer output) => _type != ColumnType.Text && TryWriteTyped(row, output);

    private static ReadOnlySpan<byte> Significant(ReadOnlySpan<byte> digits) => digits.Trim("-0."u8);

    private bool TryWriteTyped(in Row row, OutputBuffer output)
    {
        Cell cell = row[column];
        if (cell.IsEmpty)
        {
            return false;
        }

        if (_type == ColumnType.Boolean)
        {
            if (!reader.TryReadBoolean(cell, out bool value))
            {
                return Misfit(row, output);
            }

            output.Write(in value ? ref cells.True : ref cells.False);
            return true;
        }

        int start = output.Length;
        output.Write(cells.NumberStart);
        bool? isWritten = _type == ColumnType.Number ? WriteNumber(row, cell, output) : WriteMoment(row, cell, output);
        if (isWritten == true)
        {
            output.Write(cells.NumberEnd);
            return true;
        }

        output.Truncate(start);
        return isWritten is null && Misfit(row, output);
    }

    /// <summary>Blanks alone make an empty cell, which formulas take for zero where they would fail on text.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Misfit(in Row row, OutputBuffer output)
    {
        if (Blanks.Trim(row[column]).IsEmpty)
        {
            output.Write("/>"u8);
            return true;
        }

        Misfits.Warn(row, column, name, _type);
        return false;
    }

    /// <summary>Null if the cell is no number, and false if it is one that Excel cannot hold.</summary>
    private bool? WriteNumber(in Row row, ReadOnlySpan<byte> cell, OutputBuffer output)
    {
        Span<byte> plain = output.GetSpan(ValueReader.MaxNumberLength);
        if (!reader.TryReadNumber(cell, plain, out int length))
        {
            if (!isPercentage || Blanks.Trim(cell) is not [.. var percent, (byte)'%'] || !reader.TryReadDecimal(percent, out decimal hundredths))
            {
                return null;
            }

            (hundredths / 100).TryFormat(plain, out length, default, CultureInfo.InvariantCulture);
        }

        output.Advance(length);
        return length <= KeptDigits || CheckDigits(row, plain[..length]);
    }

    /// <summary>Only a declared type lets such numbers through. A long identifier stays text, but 0.30000000000000004 must count in a total.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CheckDigits(in Row row, ReadOnlySpan<byte> plain)
    {
        ReadOnlySpan<byte> digits = plain.IndexOfAny("eE"u8) is >= 0 and int exponent ? plain[..exponent] : plain;
        if (Significant(digits.IndexOf((byte)'.') is >= 0 and int point ? digits[..point] : digits).Length > KeptDigits)
        {
            return WarnOfText(row, "has more than 15 digits");
        }

        if (Significant(digits).Length - Significant(digits).Count((byte)'.') > KeptDigits)
        {
            row.Warn("rounded-value", name, $"Excel keeps only the first 15 digits of {VisibleText.Quote(row[column])}");
        }

        return true;
    }

    /// <summary>Null if the cell is no moment, and false if it is one that Excel cannot hold.</summary>
    private bool? WriteMoment(in Row row, ReadOnlySpan<byte> cell, OutputBuffer output)
    {
        if (!reader.TryReadMoment(cell, out Moment moment))
        {
            return null;
        }

        (long day, long ticks) = Math.DivRem(moment.Value.Ticks, TimeSpan.TicksPerDay);

        // Excel counts a 29 February 1900 that never was, so the days before it are one lower.
        long serial = !moment.HasDate ? 0 : cells.IsDate1904 ? day - DayZeroOf1904 : day - DayZero - (day < March1900 ? 1 : 0);
        if (moment.Offset is not null || (moment.HasDate && serial < (cells.IsDate1904 ? 0 : 1)))
        {
            return WarnOfText(row, moment.Offset is not null ? "has a time zone" : cells.IsDate1904 ? "is before 1904" : "is before 1900");
        }

        if (moment.HasTime && moment.Nanosecond % 1_000_000 != 0)
        {
            row.Warn(
                "rounded-value",
                name,
                $"Excel keeps {VisibleText.Quote(cell)} only to the millisecond; to keep it all, make the column text with --type");
        }

        if (ticks == 0)
        {
            output.WriteNumber(serial);
            return true;
        }

        double days = serial + ((double)(ticks / TimeSpan.TicksPerMillisecond) / TimeSpan.MillisecondsPerDay);
        days.TryFormat(output.GetSpan(OutputBuffer.Stride), out int length, default, CultureInfo.InvariantCulture);
        output.Advance(length);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool WarnOfText(in Row row, string obstacle)
    {
        row.Warn("type-mismatch", name, $"{VisibleText.Quote(row[column])} {obstacle}, which a cell's value cannot hold, so it is written as text");
        return false;
    }
}
