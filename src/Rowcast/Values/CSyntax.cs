namespace Rowcast.Values;

/// <summary>The parts of a number as C's strtol and strtold read them.</summary>
internal static class CSyntax
{
    /// <summary>Far out of any range, yet safe to add to a count of a cell's digits.</summary>
    private const int LargestExponent = 1_000_000_000;

    public static ReadOnlySpan<byte> Spaces => " \t\n\v\f\r"u8;

    /// <summary>The value of a hexadecimal digit, or 16 for any other byte.</summary>
    public static uint DigitValue(byte digit) =>
        char.IsAsciiDigit((char)digit)
            ? (uint)(digit - '0')
            : char.IsAsciiHexDigit((char)digit) ? (uint)((digit | 0x20) - 'a' + 10) : 16;

    /// <summary>Takes a sign off the text, and says whether it was a minus.</summary>
    public static bool TakeSign(scoped ref ReadOnlySpan<byte> text)
    {
        bool isNegative = text is [(byte)'-', ..];
        text = isNegative || text is [(byte)'+', ..] ? text[1..] : text;
        return isNegative;
    }

    public static bool IsHexadecimal(ReadOnlySpan<byte> unsigned) =>
        unsigned is [(byte)'0', (byte)'x' or (byte)'X', ..];

    /// <summary>
    /// Reads decimal, 0x hexadecimal or 0 octal digits. Any magnitude past 64 bits is given as 2 to the 64th.
    /// </summary>
    public static bool TryReadInteger(ReadOnlySpan<byte> text, out UInt128 magnitude, out bool isNegative)
    {
        text = text.TrimStart(Spaces);
        isNegative = TakeSign(ref text);
        uint radix = IsHexadecimal(text) ? 16u : text is [(byte)'0', ..] ? 8u : 10u;
        text = radix == 16 ? text[2..] : text;
        magnitude = 0;
        foreach (byte digit in text)
        {
            if (DigitValue(digit) >= radix)
            {
                return false;
            }

            magnitude = UInt128.Min((magnitude * radix) + DigitValue(digit), UInt128.One << 64);
        }

        return !text.IsEmpty;
    }

    /// <summary>Reads what follows a number's digits, which must be nothing or an exponent.</summary>
    public static bool TryReadExponent(ReadOnlySpan<byte> rest, char letter, out int exponent)
    {
        exponent = 0;
        if (rest.IsEmpty || (rest[0] | 0x20) != letter)
        {
            return rest.IsEmpty;
        }

        rest = rest[1..];
        bool isNegative = TakeSign(ref rest);
        if (rest.IsEmpty || rest.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return false;
        }

        foreach (byte digit in rest)
        {
            exponent = (int)Math.Min((exponent * 10L) + (digit - '0'), LargestExponent);
        }

        exponent = isNegative ? -exponent : exponent;
        return true;
    }
}
