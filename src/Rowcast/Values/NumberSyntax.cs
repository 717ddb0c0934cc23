using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rowcast.Rows;

namespace Rowcast.Values;

/// <summary>What the spelling of a number shows beyond its value.</summary>
[Flags]
internal enum NumberTraits
{
    None = 0,

    /// <summary>
    /// It is as likely a code, or a spreadsheet would damage it: 007, +44, 12E3, "1.", too many digits.
    /// </summary>
    Unlikely = 1,
    Grouped = 2,
    Fraction = 4,
    Exponent = 8,

    /// <summary>It has a currency or a percent sign.</summary>
    Unit = 16,
}

/// <summary>Reads numbers as people write them, and gives them as JSON and spreadsheets want them.</summary>
internal static class NumberSyntax
{
    public const int MaxLength = 128;

    /// <summary>What a double, and so a spreadsheet, holds without loss.</summary>
    public const int SafeDigits = 15;

    /// <summary>The digits with which programs write a double so that it reads back the same.</summary>
    public const int DoubleDigits = 17;

    /// <summary>Whether the cell is already canonical and beyond suspicion but for its mark, as 1234.50 is.</summary>
    public static bool IsPlain(ReadOnlySpan<byte> cell, byte mark, out int markAt)
    {
        markAt = -1;
        int start = cell is [(byte)'-', ..] ? 1 : 0;
        if (cell.Length - start is < 1 or > SafeDigits)
        {
            return false;
        }

        for (int at = start; at < cell.Length; at++)
        {
            if (!IsDigit(cell[at]))
            {
                if (cell[at] != mark || markAt >= 0 || at == start || at == cell.Length - 1)
                {
                    return false;
                }

                markAt = at;
            }
        }

        return cell[start] != '0' || cell.Length == start + 1 || markAt == start + 1;
    }

    /// <summary>The same for a padded cell, without a loop whose end the processor would have to guess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPlain(Cell cell, byte mark, out int markAt)
    {
        markAt = -1;
        ReadOnlySpan<byte> text = cell;
        int start = text is [(byte)'-', ..] ? 1 : 0;
        if (text.Length - start is < 1 or > SafeDigits)
        {
            return false;
        }

        Vector128<byte> bytes = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text));
        Vector128<byte> values = bytes - Vector128.Create((byte)'0');
        uint others = Vector128.GreaterThan(values, Vector128.Create((byte)9)).ExtractMostSignificantBits()
            & ((1u << text.Length) - 1) & ~(uint)start;
        if (others != 0)
        {
            int at = BitOperations.TrailingZeroCount(others);
            if (others != 1u << at || text[at] != mark || at == start || at == text.Length - 1)
            {
                return false;
            }

            markAt = at;
        }

        return text[start] != '0' || text.Length == start + 1 || markAt == start + 1;
    }

    /// <summary>Reads an optional minus and up to 19 digits and marks, which is what fits 64 bits.</summary>
    public static bool TryReadShort(ReadOnlySpan<byte> cell, byte mark, out decimal value)
    {
        value = default;
        bool isNegative = cell is [(byte)'-', ..];
        cell = isNegative ? cell[1..] : cell;
        if (cell.Length is 0 or > 19)
        {
            return false;
        }

        ulong digits = 0;
        int scale = -1;
        for (int at = 0; at < cell.Length; at++)
        {
            if (IsDigit(cell[at]))
            {
                digits = (digits * 10) + (uint)(cell[at] - '0');
            }
            else if (cell[at] == mark && scale < 0 && cell.Length > 1)
            {
                scale = cell.Length - at - 1;
            }
            else
            {
                return false;
            }
        }

        value = new decimal((int)digits, (int)(digits >> 32), 0, isNegative && digits != 0, (byte)Math.Max(scale, 0));
        return true;
    }

    /// <summary>
    /// Gives the value of canonical text, unless it is too large for a decimal or so small that it would become zero.
    /// </summary>
    public static bool TryConvert(ReadOnlySpan<byte> plain, out decimal value) =>
        TryReadShort(plain, (byte)'.', out value)
        || (decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && (value != 0 || IsZero(plain)));

    public static bool TryRead(
        ReadOnlySpan<byte> cell, byte mark, Span<byte> plain, out int length, out NumberTraits traits)
    {
        length = 0;
        traits = NumberTraits.None;
        cell = Blanks.Trim(cell);
        if (cell.Length is 0 or >= MaxLength)
        {
            return false;
        }

        if (cell[0] == '+')
        {
            traits |= NumberTraits.Unlikely;
            cell = cell[1..];
        }
        else if (cell[0] == '-' || cell.StartsWith("\u2212"u8))
        {
            plain[length++] = (byte)'-';
            cell = cell[(cell[0] == '-' ? 1 : 3)..];
        }

        int start = length;
        bool hasWhole = CountDigits(cell) > 0;
        if (!TakeWhole(ref cell, mark, plain, ref length, ref traits))
        {
            return false;
        }

        int fraction = 0;
        if (cell.StartsWith(mark))
        {
            fraction = CountDigits(cell[1..]);
            traits |= fraction > 0 ? NumberTraits.Fraction : NumberTraits.Unlikely;
            if (fraction > 0)
            {
                plain[length++] = (byte)'.';
                Append(cell.Slice(1, fraction), plain, ref length);
            }

            cell = cell[(1 + fraction)..];
        }

        traits |= HasTooManyDigits(plain[start..length]) ? NumberTraits.Unlikely : 0;
        return (hasWhole || fraction > 0) && (cell.IsEmpty || TakeExponent(cell, plain, ref length, ref traits));
    }

    public static bool IsZero(ReadOnlySpan<byte> plain) =>
        plain.TrimStart("-0."u8) is [] or [(byte)'e' or (byte)'E', ..];

    /// <summary>
    /// The digits of canonical text without an exponent, from the first to the last that is not zero.
    /// </summary>
    public static int CountSignificant(ReadOnlySpan<byte> plain)
    {
        ReadOnlySpan<byte> digits = plain.Trim("-0."u8);
        return digits.Length - digits.Count((byte)'.');
    }

    /// <summary>A long whole number is an identifier, but a long fraction is how a program writes a double.</summary>
    private static bool HasTooManyDigits(ReadOnlySpan<byte> digits)
    {
        int whole = digits.IndexOf((byte)'.') is >= 0 and int point ? point : digits.Length;
        return whole > SafeDigits || (digits.Length > DoubleDigits && CountSignificant(digits) > DoubleDigits);
    }

    private static bool TakeWhole(
        ref ReadOnlySpan<byte> cell, byte mark, Span<byte> plain, ref int length, ref NumberTraits traits)
    {
        int count = CountDigits(cell);
        ReadOnlySpan<byte> first = cell[..count].TrimStart((byte)'0');
        traits |= count > 1 && first.Length < count ? NumberTraits.Unlikely : 0;
        Append(first.IsEmpty ? "0"u8 : first, plain, ref length);
        cell = cell[count..];
        ReadOnlySpan<byte> separator = cell[..GroupMarkLength(cell, mark)];
        if (separator.IsEmpty)
        {
            return true;
        }

        // Groups are of three, or in India of two until the last: 12,34,567.
        traits |= NumberTraits.Grouped;
        int inner = separator[0] == ',' && CountDigits(cell[1..]) == 2 ? 2 : 3;
        bool fits = count >= 1 && count <= inner && first.Length == count;
        while (fits && cell.StartsWith(separator))
        {
            cell = cell[separator.Length..];
            count = CountDigits(cell);
            Append(cell[..count], plain, ref length);
            cell = cell[count..];
            fits = count == (cell.StartsWith(separator) ? inner : 3);
        }

        return fits;
    }

    private static int GroupMarkLength(ReadOnlySpan<byte> text, byte mark) => text switch
    {
        [(byte)',' or (byte)'.', ..] => text[0] == mark ? 0 : 1,
        [(byte)' ' or (byte)'\'', ..] => 1,
        _ when text.StartsWith("\u00A0"u8) => 2,
        _ when text.StartsWith("\u202F"u8) || text.StartsWith("\u2019"u8) => 3,
        _ => 0,
    };

    private static bool TakeExponent(ReadOnlySpan<byte> rest, Span<byte> plain, ref int length, ref NumberTraits traits)
    {
        bool isSigned = rest is [_, (byte)'+' or (byte)'-', ..];
        ReadOnlySpan<byte> digits = rest[(isSigned ? 2 : 1)..];
        if ((rest[0] | 0x20) != 'e' || digits.IsEmpty || CountDigits(digits) < digits.Length
            || (traits & NumberTraits.Grouped) != 0)
        {
            return false;
        }

        traits |=
            NumberTraits.Exponent | (isSigned || (traits & NumberTraits.Fraction) != 0 ? 0 : NumberTraits.Unlikely);
        Append(rest, plain, ref length);

        // With two digits of exponent, no number of MaxLength can leave a double's range.
        return digits.Length <= 2
            || (double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && (double.IsNormal(value) || IsZero(plain[..length])));
    }

    private static void Append(ReadOnlySpan<byte> text, Span<byte> plain, ref int length)
    {
        text.CopyTo(plain[length..]);
        length += text.Length;
    }

    private static int CountDigits(ReadOnlySpan<byte> text)
    {
        int count = 0;
        while (count < text.Length && IsDigit(text[count]))
        {
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDigit(byte value) => (uint)(value - '0') <= 9;
}
