using System.Globalization;
using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>Writes one column's values into the cells of a workbook.</summary>
internal sealed class XlsxValues(XlsxCells cells, ValueReader reader, int column, string name)
    : SheetValues(reader, column, name)
{
    /// <summary>As <see cref="DateOnly.DayNumber"/>: 1899-12-30, 1900-03-01 and 1904-01-01.</summary>
    private const int DayZero = 693_593, March1900 = DayZero + 61, DayZeroOf1904 = DayZero + 1462;

    /// <summary>Whether a number such as 1234.50 can be copied as it stands.</summary>
    private readonly bool _copiesPlainNumbers =
        reader is { Type: ColumnType.Number, Mark: (byte)'.', TakesPlainNumbers: true, Unit: null };

    /// <summary>
    /// Writes all of a cell that follows <c>&lt;c r="A1" s="1"</c>, its end included. The caller writes no <c>t</c>
    /// attribute.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(in Row row, OutputBuffer output)
    {
        if (!TryWriteValue(row, output))
        {
            cells.WriteText(row, Column, Name, output);
        }
    }

    /// <summary>
    /// Like <see cref="Write"/>, but writes nothing for text, for an empty cell, or (with a warning) for a misfit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteValue(in Row row, OutputBuffer output)
    {
        if (_copiesPlainNumbers && NumberSyntax.IsPlain(row[Column], (byte)'.', out _))
        {
            output.Write(cells.NumberStart, row[Column], cells.NumberEnd);
            return true;
        }

        return Type != ColumnType.Text && TryWriteTyped(row, output);
    }

    public override StoredKind KindOf(ReadOnlySpan<byte> cell, out double number) =>
        base.KindOf(cell, out number) is var kind && kind == StoredKind.Text && Type != ColumnType.Text
        && Blanks.Trim(cell).IsEmpty
            ? StoredKind.Empty
            : kind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected override double? DaysOf(in Moment moment)
    {
        (long day, long ticks) = Math.DivRem(moment.Value.Ticks, TimeSpan.TicksPerDay);

        // Excel counts a 29 February 1900 that never was, so the days before it are one lower.
        long serial = !moment.HasDate
            ? 0
            : cells.IsDate1904 ? day - DayZeroOf1904 : day - DayZero - (day < March1900 ? 1 : 0);
        return moment.Offset is not null || (moment.HasDate && serial < (cells.IsDate1904 ? 0 : 1))
            ? null
            : serial + ((double)(ticks / TimeSpan.TicksPerMillisecond) / TimeSpan.MillisecondsPerDay);
    }

    private bool TryWriteTyped(in Row row, OutputBuffer output)
    {
        Cell cell = row[Column];
        if (cell.IsEmpty)
        {
            return false;
        }

        if (Type == ColumnType.Boolean)
        {
            if (!Reader.TryReadBoolean(cell, out bool value))
            {
                return Misfit(row, output);
            }

            output.Write(in value ? ref cells.True : ref cells.False);
            return true;
        }

        int start = output.Length;
        output.Write(cells.NumberStart);
        Outcome outcome = Type == ColumnType.Number ? WriteNumber(row, cell, output) : WriteMoment(row, cell, output);
        if (outcome == Outcome.Written)
        {
            output.Write(cells.NumberEnd);
            return true;
        }

        output.Truncate(start);
        return outcome == Outcome.Misfit && Misfit(row, output);
    }

    /// <summary>Blanks alone make an empty cell, which formulas take for zero where they would fail on text.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Misfit(in Row row, OutputBuffer output)
    {
        if (Blanks.Trim(row[Column]).IsEmpty)
        {
            output.Write("/>"u8);
            return true;
        }

        Misfits.Warn(row, Column, Name, Reader);
        return false;
    }

    private Outcome WriteMoment(in Row row, ReadOnlySpan<byte> cell, OutputBuffer output)
    {
        if (!Reader.TryReadMoment(row, cell, Name, out Moment moment))
        {
            return WriteDuration(cell, output);
        }

        if (DaysOf(moment) is not double days)
        {
            return LeaveAsText(
                row,
                moment.Offset is not null ? "has a time zone" : cells.IsDate1904 ? "is before 1904" : "is before 1900");
        }

        if (moment.HasTime && moment.Nanosecond % 1_000_000 != 0)
        {
            row.Warn(
                "rounded-value",
                Name,
                $"Excel keeps {VisibleText.Quote(cell)} only to the millisecond; "
                + $"to keep it all, make the column text with --type");
        }

        if (double.IsInteger(days))
        {
            output.WriteNumber((long)days);
            return Outcome.Written;
        }

        return WriteDays(days, output);
    }

    private Outcome WriteDuration(ReadOnlySpan<byte> cell, OutputBuffer output) =>
        Reader.TakesDurations && Duration.TryRead(cell, out decimal seconds)
            ? WriteDays((double)seconds / TimeSpan.SecondsPerDay, output)
            : Outcome.Misfit;

    private static Outcome WriteDays(double days, OutputBuffer output)
    {
        days.TryFormat(output.GetSpan(OutputBuffer.Stride), out int length, default, CultureInfo.InvariantCulture);
        output.Advance(length);
        return Outcome.Written;
    }
}
