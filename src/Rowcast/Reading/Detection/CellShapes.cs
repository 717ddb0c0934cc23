using System.Buffers;
using System.Text;

namespace Rowcast.Reading.Detection;

internal enum CellShape
{
    /// <summary>Nothing, or a mark for a missing value.</summary>
    Missing,
    Text,
    Number,

    /// <summary>A date, a time or both.</summary>
    Moment,

    /// <summary>A URL, an e-mail address or a path.</summary>
    Address,
}

/// <summary>
/// What a cell looks like at a glance. This is evidence about a file's layout, and far looser than the inference of
/// types.
/// </summary>
internal static class CellShapes
{
    private const int LongestValue = 48;

    private static readonly SearchValues<byte> AfterMinutes = SearchValues.Create("0123456789:.+- ZAPMapmUTCG"u8);
    private static readonly SearchValues<byte> NotInAddress = SearchValues.Create(" ,;|\t\""u8);

    public static CellShape Of(ReadOnlySpan<byte> cell)
    {
        cell = cell.Trim((byte)' ');
        if (cell.IsEmpty || (cell.Length <= 4 && IsMissingMark(cell)))
        {
            return CellShape.Missing;
        }

        if (cell.Length <= LongestValue && cell.ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            if (IsNumber(cell))
            {
                return CellShape.Number;
            }

            if (IsMoment(cell))
            {
                return CellShape.Moment;
            }
        }

        return IsAddress(cell) ? CellShape.Address : CellShape.Text;
    }

    public static bool IsValue(this CellShape shape) => shape is CellShape.Number or CellShape.Moment;

    public static bool IsYear(ReadOnlySpan<byte> cell) =>
        cell.Trim((byte)' ') is { Length: 4 } year && Digits(year) == 4
            && (year.StartsWith("19"u8) || year.StartsWith("20"u8));

    private static bool IsMissingMark(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'-' or (byte)'.' or (byte)'?'] || Ascii.EqualsIgnoreCase(cell, "NA"u8)
        || Ascii.EqualsIgnoreCase(cell, "N/A"u8)
        || Ascii.EqualsIgnoreCase(cell, "NaN"u8) || Ascii.EqualsIgnoreCase(cell, "null"u8);

    private static bool IsNumber(ReadOnlySpan<byte> cell)
    {
        cell = WithoutUnit(cell is [(byte)'(', .. var debit, (byte)')'] ? debit : cell.TrimStart("+-"u8))
            .TrimStart("+-"u8);
        if (cell.IndexOfAny((byte)'e', (byte)'E') is > 0 and int e)
        {
            ReadOnlySpan<byte> exponent = cell[(e + 1)..].TrimStart("+-"u8);
            cell = exponent.Length > 0 && Digits(exponent) == exponent.Length ? cell[..e] : default;
        }

        int whole = Digits(cell);
        ReadOnlySpan<byte> rest = cell[whole..];
        if (whole is >= 1 and <= 3 && rest[..LengthOfThousandsMark(rest)] is { IsEmpty: false } thousandsMark)
        {
            while (rest.StartsWith(thousandsMark) && Digits(rest[thousandsMark.Length..]) == 3)
            {
                rest = rest[(thousandsMark.Length + 3)..];
            }

            if (rest.StartsWith(thousandsMark) && whole + rest.Length < cell.Length)
            {
                return false;
            }
        }

        return rest.IsEmpty
            ? whole > 0
            : rest.Length > 1 && (rest[0] == '.' || (rest[0] == ',' && whole > 0))
                && Digits(rest[1..]) == rest.Length - 1;
    }

    /// <summary>A plain space counts only before a decimal comma, as "100 200" is more often two numbers.</summary>
    private static int LengthOfThousandsMark(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)',' or (byte)'.' or (byte)'\'', ..] => 1,
        [(byte)' ', ..] => text.Contains((byte)',') ? 1 : 0,
        _ => text.StartsWith("\u00A0"u8) ? 2 : text.StartsWith("\u202F"u8) ? 3 : 0,
    };

    private static ReadOnlySpan<byte> WithoutUnit(ReadOnlySpan<byte> cell)
    {
        if (Rune.DecodeFromUtf8(cell, out Rune first, out int length) == OperationStatus.Done && IsCurrency(first))
        {
            return cell[length..].TrimStart((byte)' ');
        }

        Rune.DecodeLastFromUtf8(cell, out Rune last, out length);
        return last.Value == '%' || IsCurrency(last) ? cell[..^length].TrimEnd((byte)' ') : cell;
    }

    private static bool IsCurrency(Rune sign) =>
        sign.Value is '$' or (>= '¢' and <= '¥') or (>= '\u20A0' and <= '\u20C0');

    private static bool IsMoment(ReadOnlySpan<byte> cell)
    {
        int date = LengthOfDate(cell);
        return date == cell.Length
            || (date == 0 ? IsTime(cell) : cell[date] is (byte)' ' or (byte)'T' && IsTime(cell[(date + 1)..]));
    }

    /// <summary>The length of a leading 2024-03-01, 1.3.24, 01-Mar-24 or 2024-03, or else 0.</summary>
    private static int LengthOfDate(ReadOnlySpan<byte> cell)
    {
        int first = Digits(cell);
        if (first is not (1 or 2 or 4) || cell[first..] is not [(byte)'-' or (byte)'/' or (byte)'.', .. var rest])
        {
            return 0;
        }

        int month = rest.Length > 3 && char.IsAsciiLetter((char)rest[0]) && char.IsAsciiLetter((char)rest[2])
            ? 3
            : Digits(rest) is <= 2 and int digits ? digits : 0;
        if (month > 0 && rest[month..].StartsWith(cell[first])
            && Digits(rest[(month + 1)..]) is (1 or 2 or 4) and int last)
        {
            return first + month + last + 2;
        }

        return first == 4 && month == 2 && rest.Length == 2 ? cell.Length : 0;
    }

    private static bool IsTime(ReadOnlySpan<byte> cell)
    {
        int hour = Digits(cell);
        return hour is 1 or 2
            && cell[hour..] is [(byte)':', >= (byte)'0' and <= (byte)'5', >= (byte)'0' and <= (byte)'9', .. var rest]
            && Digits(rest) == 0 && (rest is not [(byte)':', .. var seconds] || Digits(seconds) == 2)
            && !rest.ContainsAnyExcept(AfterMinutes) && rest.Count((byte)':') <= 2;
    }

    private static bool IsAddress(ReadOnlySpan<byte> cell)
    {
        if (cell is [_, (byte)':', (byte)'\\', ..])
        {
            return !cell.ContainsAny(",;|\t"u8);
        }

        int mark = cell.IndexOfAny((byte)':', (byte)'@');
        return mark > 0 && !cell.ContainsAny(NotInAddress)
            && (cell[mark] == '@'
                ? cell[mark..].Contains((byte)'.') && !cell.ContainsAny(":#^~"u8)
                : mark <= 6 && cell[mark..].StartsWith("://"u8));
    }

    private static int Digits(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and int count ? count : text.Length;
}
