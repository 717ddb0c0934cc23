using System.Globalization;
using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Office;

/// <summary>What a spreadsheet's cell holds once a value has been written into it.</summary>
internal enum StoredKind
{
    Empty,
    Number,
    Boolean,
    Text,
}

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

    public Cell CellOf(in Row row) => row[Column];

    /// <summary>What writing a cell stores, for the formulas that read it. A date is its number of days.</summary>
    public virtual StoredKind KindOf(ReadOnlySpan<byte> cell, out double number)
    {
        double? typed = cell.IsEmpty ? null : Type switch
        {
            ColumnType.Text => null,
            ColumnType.Number => NumberOf(cell),
            ColumnType.Boolean => Reader.TryReadBoolean(cell, out bool truth) ? (truth ? 1 : 0) : null,
            _ when Reader.TryReadStoredMoment(cell, out Moment moment) => DaysOf(moment),
            _ when Reader.TakesDurations && Duration.TryRead(cell, out decimal seconds) =>
                (double)seconds / TimeSpan.SecondsPerDay,
            _ => null,
        };
        number = typed ?? 0;
        return cell.IsEmpty ? StoredKind.Empty
            : typed is null ? StoredKind.Text
            : Type == ColumnType.Boolean ? StoredKind.Boolean
            : StoredKind.Number;
    }

    /// <summary>A text as it is when the cell is read back.</summary>
    public virtual ReadOnlySpan<char> AsStored(ReadOnlySpan<char> text) => text;

    /// <summary>Null for a moment that is left as text.</summary>
    protected abstract double? DaysOf(in Moment moment);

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

    private static ReadOnlySpan<byte> Before(ReadOnlySpan<byte> plain, ReadOnlySpan<byte> marks) =>
        plain.IndexOfAny(marks) is >= 0 and int mark ? plain[..mark] : plain;

    private static bool IsIdentifier(ReadOnlySpan<byte> plain) =>
        NumberSyntax.CountSignificant(Before(plain, ".eE"u8)) > NumberSyntax.SafeDigits;

    [SkipLocalsInit]
    private double? NumberOf(ReadOnlySpan<byte> cell)
    {
        Span<byte> plain = stackalloc byte[ValueReader.MaxNumberLength];
        if (!Reader.TryReadNumber(cell, plain, out int length))
        {
            return null;
        }

        plain = plain[..length];
        return length <= NumberSyntax.SafeDigits && NumberSyntax.TryReadShort(plain, (byte)'.', out decimal exact)
            ? (double)exact
            : IsIdentifier(plain) ? null : double.Parse(plain, CultureInfo.InvariantCulture);
    }

    /// <summary>An identifier stays text, but 0.30000000000000004 must count in a total.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Outcome CheckDigits(in Row row, ReadOnlySpan<byte> plain)
    {
        ReadOnlySpan<byte> digits = Before(plain, "eE"u8), whole = Before(digits, "."u8);
        if (IsIdentifier(plain))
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
