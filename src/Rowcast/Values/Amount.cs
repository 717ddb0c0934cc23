using System.Text;

namespace Rowcast.Values;

/// <summary>
/// A cell taken apart into its digits and what accounts put around them: a currency or a percent sign, and brackets or
/// a minus on either side.
/// </summary>
internal ref struct Amount
{
    /// <summary>Leaves room in a number's buffer for the sign and the zeros of a percentage.</summary>
    private const int MaxLength = NumberSyntax.MaxLength / 2;

    private Sign _sign;
    private bool _isUnitBefore;
    private bool _isUnitSpaced;

    private enum Sign
    {
        None,
        Plus,
        MinusBefore,
        MinusAfter,
        OpenBracket,
        Brackets,
    }

    /// <summary>The number with its marks, but without a sign. It may yet fail to parse.</summary>
    public ReadOnlySpan<byte> Digits { get; private set; }

    /// <summary>Empty if there is none.</summary>
    public ReadOnlySpan<byte> Symbol { get; private set; }

    public readonly bool IsPercent => Symbol is [(byte)'%'];

    public readonly Unit? Unit =>
        Symbol.IsEmpty ? null : new Unit(Encoding.UTF8.GetString(Symbol), _isUnitBefore, _isUnitSpaced);

    /// <summary>Whether it could as well be a reference such as (3), or an open range such as 1990-.</summary>
    public readonly bool CouldBeLabel =>
        Symbol.IsEmpty && _sign is Sign.Brackets or Sign.MinusAfter && !Digits.ContainsAny(".,'"u8);

    /// <summary>False for a cell that has anything else around its digits, and for a bare number.</summary>
    public static bool TrySplit(ReadOnlySpan<byte> cell, out Amount amount)
    {
        amount = default;
        if (cell.Length > MaxLength)
        {
            return false;
        }

        int start = cell.IndexOfAnyInRange((byte)'0', (byte)'9');
        if (start < 0)
        {
            return amount.TakeAccountingZero(cell);
        }

        int end = cell.LastIndexOfAnyInRange((byte)'0', (byte)'9') + 1;
        start -= EndsWithDecimalMark(cell[..start]) ? 1 : 0;
        amount.Digits = cell[start..end];
        int noCents = LengthOfNoCents(cell[end..]);
        return amount.Take(cell[..start], isBefore: true)
            && amount.Take(cell[(end + noCents)..], isBefore: false)
            && amount._sign != Sign.OpenBracket
            && (noCents > 0 || !amount.Symbol.IsEmpty || amount._sign is not (Sign.None or Sign.Plus));
    }

    /// <summary>The part of a cell that the decimal and thousands marks are in.</summary>
    public static ReadOnlySpan<byte> DigitsOf(ReadOnlySpan<byte> cell) =>
        TrySplit(cell, out Amount amount) ? amount.Digits : cell;

    /// <summary>Makes the canonical text of <see cref="Digits"/> that of the whole amount.</summary>
    public readonly bool TryComplete(Span<byte> plain, ref int length, ref NumberTraits traits)
    {
        if (traits.Has(NumberTraits.Exponent))
        {
            return false;
        }

        traits |= Symbol.IsEmpty ? NumberTraits.None : NumberTraits.Unit;
        traits |= IsLikeProductCode(traits) ? NumberTraits.Unlikely : NumberTraits.None;
        if (IsPercent)
        {
            length = DivideByHundred(plain, length);
            traits |= NumberTraits.Fraction;
        }

        bool isZero = !plain[..length].ContainsAnyInRange((byte)'1', (byte)'9');
        if (_sign is Sign.MinusBefore or Sign.MinusAfter or Sign.Brackets && !isZero)
        {
            plain[..length++].CopyTo(plain[1..]);
            plain[0] = (byte)'-';
        }

        return true;
    }

    /// <summary>The point of $.50 is the number's, and that of Rs.50 the currency's.</summary>
    private static bool EndsWithDecimalMark(ReadOnlySpan<byte> before) =>
        before is [.., (byte)'.' or (byte)','] && !(before is [.., byte letter, _] && char.IsAsciiLetter((char)letter));

    /// <summary>The dash of 12,- and 12.-- stands for the cents, and is no minus.</summary>
    private static int LengthOfNoCents(ReadOnlySpan<byte> after)
    {
        if (after is not [(byte)'.' or (byte)',', .. var rest])
        {
            return 0;
        }

        int dash = rest.StartsWith("--"u8) ? 2 : LengthOfMinus(rest);
        return dash == 0 ? 0 : 1 + dash;
    }

    private static int LengthOfMinus(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'-', ..] => 1,
        _ => text.StartsWith("\u2212"u8) || text.StartsWith("\u2013"u8) ? 3 : 0,
    };

    private static int LengthOfSpace(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)' ' or (byte)'\t', ..] => 1,
        _ when text.StartsWith("\u00A0"u8) => 2,
        _ => text.StartsWith("\u202F"u8) || text.StartsWith("\u2009"u8) ? 3 : 0,
    };

    private static int LengthOfSymbol(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && text[length] is not ((byte)'(' or (byte)')' or (byte)'+')
            && LengthOfSpace(text[length..]) + LengthOfMinus(text[length..]) == 0)
        {
            length++;
        }

        return length;
    }

    /// <summary>Moves the point, so that every digit is kept.</summary>
    private static int DivideByHundred(Span<byte> plain, int length)
    {
        int whole = plain[..length].IndexOf((byte)'.') is >= 0 and int point ? point : length;
        ReadOnlySpan<byte> fraction = plain[Math.Min(whole + 1, length)..length];
        Span<byte> digits = stackalloc byte[2 + whole + fraction.Length];
        "00"u8.CopyTo(digits);
        plain[..whole].CopyTo(digits[2..]);
        fraction.CopyTo(digits[(2 + whole)..]);

        ReadOnlySpan<byte> units = digits[Math.Min(2, whole - 1)..whole];
        units.CopyTo(plain);
        plain[units.Length] = (byte)'.';
        digits[whole..].CopyTo(plain[(units.Length + 1)..]);
        return units.Length + 1 + digits.Length - whole;
    }

    /// <summary>CAD123 and PEN-7 start with a currency's code only by chance.</summary>
    private readonly bool IsLikeProductCode(NumberTraits traits) =>
        _isUnitBefore && !_isUnitSpaced && char.IsAsciiLetter((char)Symbol[^1])
        && (traits & (NumberTraits.Fraction | NumberTraits.Grouped)) == 0;

    /// <summary>A spreadsheet's accounting format shows zero as the currency and a dash.</summary>
    private bool TakeAccountingZero(ReadOnlySpan<byte> cell)
    {
        Digits = "0"u8;
        bool fits = Take(cell, isBefore: true) && _sign == Sign.MinusBefore && Currencies.IsSign(Symbol);
        (_isUnitBefore, _isUnitSpaced) = (cell.TrimStart((byte)' ').StartsWith(Symbol), true);
        return fits;
    }

    /// <summary>Takes all that stands on one side of the digits.</summary>
    private bool Take(ReadOnlySpan<byte> side, bool isBefore)
    {
        for (int at = 0, length; at < side.Length; at += length)
        {
            ReadOnlySpan<byte> rest = side[at..];
            if ((length = LengthOfSpace(rest)) > 0)
            {
                // Only a space between the unit and the digits sets the unit off.
                _isUnitSpaced |= isBefore ? !Symbol.IsEmpty : Symbol.IsEmpty;
            }
            else if ((length = LengthOfSymbol(rest)) > 0)
            {
                if (!TakeSymbol(rest[..length], isBefore))
                {
                    return false;
                }
            }
            else
            {
                length = Math.Max(1, LengthOfMinus(rest));
                if (SignAfter(rest[0], isBefore) is not Sign sign)
                {
                    return false;
                }

                _sign = sign;
            }
        }

        return true;
    }

    private bool TakeSymbol(ReadOnlySpan<byte> symbol, bool isBefore)
    {
        bool fits = Symbol.IsEmpty && (symbol is [(byte)'%'] ? !isBefore : Currencies.Include(symbol));
        Symbol = symbol;
        _isUnitBefore = isBefore;
        return fits;
    }

    /// <summary>Null if the mark cannot follow those so far. A plus after the digits, as in 18+, is no sign.</summary>
    private readonly Sign? SignAfter(byte mark, bool isBefore) => ((char)mark, _sign, isBefore) switch
    {
        ('(', Sign.None, true) => Sign.OpenBracket,
        (')', Sign.OpenBracket, false) => Sign.Brackets,
        ('+', Sign.None, true) => Sign.Plus,
        ('(' or ')' or '+', _, _) => null,
        (_, Sign.None, _) => isBefore ? Sign.MinusBefore : Sign.MinusAfter,
        _ => null,
    };
}
