using System.Text;

namespace Rowcast.Rows.Values;

/// <summary>How one column's cells are read. It never changes, so threads share it.</summary>
internal sealed record ValueReader
{
    /// <summary>The size of the buffer that <see cref="TryReadNumber"/> needs.</summary>
    public const int MaxNumberLength = NumberSyntax.MaxLength;

    public static ValueReader Text { get; } = new();

    public ColumnType Type { get; init; }

    /// <summary>True when the user gave the type, so that any value that parses is taken.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>The warning to give when the sample can be read in two ways.</summary>
    public Diagnostic? Doubt { get; init; }

    /// <summary>True for numbers, and for text that would be numbers if the decimal mark were known.</summary>
    public bool LooksNumeric => Type == ColumnType.Number || Doubt?.Code == NumberSurvey.DoubtCode;

    /// <summary>The number of decimal places, if all sampled numbers have the same.</summary>
    public int? Decimals { get; init; }

    /// <summary>Whether a sampled number has thousands marks.</summary>
    public bool IsGrouped { get; init; }

    /// <summary>Whether a sampled time shows seconds.</summary>
    public bool HasSeconds { get; init; }

    /// <summary>The decimal mark, or null where each cell has to settle it.</summary>
    public byte? Mark { get; init; } = (byte)'.';

    public DateOrder Order { get; init; }

    public DatePattern? Pattern { get; init; }

    /// <summary>Gives the number as text that is valid in JSON and in a spreadsheet's XML, with its digits as they were typed.</summary>
    public bool TryReadNumber(ReadOnlySpan<byte> cell, Span<byte> plain, out int length)
    {
        if (NumberSyntax.IsPlain(cell, Mark ?? (byte)'.', out int markAt) && (markAt < 0 || Mark.HasValue))
        {
            cell.CopyTo(plain);
            if (markAt >= 0)
            {
                plain[markAt] = (byte)'.';
            }

            length = cell.Length;
            return true;
        }

        return TryReadSpelling(cell, plain, out length, out NumberTraits traits) && (IsDeclared || (traits & NumberTraits.Unlikely) == 0);
    }

    /// <summary>Gives the value of any number that parses, such as 007. Thousands marks parse only in a column of numbers.</summary>
    public bool TryReadDecimal(ReadOnlySpan<byte> cell, out decimal value) =>
        (NumberSyntax.TryReadShort(cell, Mark ?? (byte)'.', out value) && (Mark.HasValue || value.Scale != 3))
        || TryReadLongDecimal(cell, out value);

    /// <summary>Reads a moment of the column's type, or in a column of another type any moment that has only one reading.</summary>
    public bool TryReadMoment(ReadOnlySpan<byte> cell, out Moment value) => TryReadMoment(cell, out value, out _);

    public bool TryReadMoment(ReadOnlySpan<byte> cell, out Moment value, out DateTraits traits)
    {
        if (Pattern is not null && Pattern.TryParse(cell, out value))
        {
            traits = Pattern.HasSeconds ? DateTraits.Seconds : DateTraits.None;
        }
        else if (!DateSyntax.TryRead(cell, Order, out value, out traits) || (!IsDeclared && (traits & DateTraits.Unlikely) != 0))
        {
            return false;
        }

        return Type switch
        {
            ColumnType.Date => value.HasDate && (IsDeclared || !value.HasTime),
            ColumnType.DateTime => value.HasDate,
            ColumnType.Time => !value.HasDate,
            _ => true,
        };
    }

    public bool TryReadBoolean(ReadOnlySpan<byte> cell, out bool value)
    {
        cell = Blanks.Trim(cell);
        value = Ascii.EqualsIgnoreCase(cell, "true"u8) || (IsDeclared && IsShortBoolean(cell, "yes"u8, "yYtT1"u8));
        return value || Ascii.EqualsIgnoreCase(cell, "false"u8) || (IsDeclared && IsShortBoolean(cell, "no"u8, "nNfF0"u8));
    }

    /// <summary>Reads any number that the marks allow, and says how it was written.</summary>
    public bool TryReadSpelling(ReadOnlySpan<byte> cell, Span<byte> plain, out int length, out NumberTraits traits)
    {
        if (Mark is byte mark)
        {
            return NumberSyntax.TryRead(cell, mark, plain, out length, out traits)
                && (Type == ColumnType.Number || (traits & NumberTraits.Grouped) == 0);
        }

        bool fitsComma = NumberSyntax.TryRead(cell, (byte)',', plain, out _, out _);
        return NumberSyntax.TryRead(cell, (byte)'.', plain, out length, out traits)
            ? !fitsComma || !cell.ContainsAny(".,"u8)
            : fitsComma && NumberSyntax.TryRead(cell, (byte)',', plain, out length, out traits);
    }

    private static bool IsShortBoolean(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> word, ReadOnlySpan<byte> letters) =>
        cell.Length == 1 ? letters.Contains(cell[0]) : Ascii.EqualsIgnoreCase(cell, word);

    private bool TryReadLongDecimal(ReadOnlySpan<byte> cell, out decimal value)
    {
        Span<byte> plain = stackalloc byte[MaxNumberLength];
        value = default;
        return TryReadSpelling(cell, plain, out int length, out _) && NumberSyntax.TryConvert(plain[..length], out value);
    }
}
