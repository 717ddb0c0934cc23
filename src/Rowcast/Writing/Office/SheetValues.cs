using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Office;

/// <summary>
/// What xlsx and ods have in common in writing one column's values. It never changes, so threads share it.
/// </summary>
/// <param name="reader">How the cells are read, which gives their type.</param>
/// <param name="column">The index of the cell in each row.</param>
/// <param name="name">The column's name in messages.</param>
internal abstract class SheetValues(ValueReader reader, int column, string name)
{
    /// <summary>With this many digits before the point, the 16th and 17th are the first few after it.</summary>
    private const int LongWholePart = 13;

    protected enum Outcome
    {
        Written,

        /// <summary>The cell is not of the column's type.</summary>
        Misfit,

        /// <summary>The cell is of the column's type, but the format cannot hold it. That has been warned of.</summary>
        LeftAsText,
    }

    protected ValueReader Reader { get; } = reader;

    protected ColumnType Type { get; } = reader.Type;

    protected int Column { get; } = column;

    protected string Name { get; } = name;

    /// <summary>Unless the number is written, the caller must take back what was added to the output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Outcome WriteNumber(in Row row, ReadOnlySpan<byte> cell, OutputBuffer output)
    {
        Span<byte> plain = output.GetSpan(ValueReader.MaxNumberLength);
        if (!Reader.TryReadNumber(cell, plain, out int length))
        {
            return Outcome.Misfit;
        }

        output.Advance(length);
        return length <= NumberSyntax.SafeDigits ? Outcome.Written : CheckDigits(row, plain[..length]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    protected Outcome LeaveAsText(in Row row, string obstacle)
    {
        row.Warn(
            "type-mismatch",
            Name,
            $"{VisibleText.Quote(row[Column])} {obstacle}, which a cell's value cannot hold, so it is written as text");
        return Outcome.LeftAsText;
    }

    /// <summary>An identifier stays text, but 0.30000000000000004 must count in a total.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Outcome CheckDigits(in Row row, ReadOnlySpan<byte> plain)
    {
        ReadOnlySpan<byte> digits = plain.IndexOfAny("eE"u8) is >= 0 and int exponent ? plain[..exponent] : plain;
        ReadOnlySpan<byte> whole = digits.IndexOf((byte)'.') is >= 0 and int point ? digits[..point] : digits;
        if (NumberSyntax.CountSignificant(whole) > NumberSyntax.SafeDigits)
        {
            return LeaveAsText(row, "has more than 15 digits");
        }

        // A cell stores a double, so one that a program wrote out loses nothing. The cents of a vast sum may be lost.
        int kept = whole.Length < LongWholePart ? NumberSyntax.DoubleDigits : NumberSyntax.SafeDigits;
        if (NumberSyntax.CountSignificant(digits) > kept)
        {
            row.Warn(
                "rounded-value",
                Name,
                $"a cell keeps only the first 15 digits of {VisibleText.Quote(row[Column])}; "
                + $"to keep them all, make the column text with --type");
        }

        return Outcome.Written;
    }
}
