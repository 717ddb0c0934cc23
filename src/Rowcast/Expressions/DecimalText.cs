using System.Globalization;
using Rowcast.Buffering;
using Rowcast.Values;

namespace Rowcast.Expressions;

/// <summary>Numbers from text and back, without losing a digit.</summary>
internal static class DecimalText
{
    /// <summary>A sign, 29 digits, and a zero and point before them.</summary>
    private const int MaxLength = 32;

    public static bool TryRead(ReadOnlySpan<byte> text, ValueReader reader, out decimal number) =>
        reader.TryReadDecimal(text, out number)
        && ((text.Length <= Decimals.Digits && number.Scale < Decimals.Digits) || KeptAllDigits(text, reader, number));

    /// <summary>Writes a number without an exponent or trailing zeros.</summary>
    public static ReadOnlySpan<byte> Write(decimal number, OutputBuffer output)
    {
        UInt128 units = Decimals.Units(number);
        if (units <= long.MaxValue)
        {
            return Write(
                new ShortNumber(decimal.IsNegative(number) ? -(long)units : (long)units, number.Scale), output);
        }

        Span<byte> room = output.GetSpan(MaxLength);
        number.TryFormat(room, out int length, default, CultureInfo.InvariantCulture);
        output.Advance(length);
        return number.Scale == 0 ? room[..length] : room[..length].TrimEnd((byte)'0').TrimEnd((byte)'.');
    }

    public static ReadOnlySpan<byte> Write(ShortNumber number, OutputBuffer output)
    {
        Span<byte> room = output.GetSpan(MaxLength)[..MaxLength];
        ulong digits = (ulong)Math.Abs(number.Units);
        int places = number.Places, start = MaxLength;
        for (; places > 0 && digits % 10 == 0; places--)
        {
            digits /= 10;
        }

        do
        {
            (digits, ulong digit) = Math.DivRem(digits, 10);
            room[--start] = (byte)('0' + digit);
            if (--places == 0)
            {
                room[--start] = (byte)'.';
            }
        }
        while (digits != 0 || places >= 0);

        if (number.Units < 0)
        {
            room[--start] = (byte)'-';
        }

        output.Advance(MaxLength);
        return room[start..];
    }

    /// <summary>Writes a number that has at most so many places with exactly so many.</summary>
    public static ReadOnlySpan<byte> Write(decimal number, int places, OutputBuffer output)
    {
        int start = output.Length;
        ReadOnlySpan<byte> text = Write(number, output);
        int point = text.IndexOf((byte)'.');
        output.Truncate(start);
        output.Write(text);
        if (point < 0 && places > 0)
        {
            output.Write((byte)'.');
        }

        output.WriteRepeated((byte)'0', point < 0 ? places : places - (text.Length - point - 1));
        return output.Written[start..];
    }

    private static bool KeptAllDigits(ReadOnlySpan<byte> text, ValueReader reader, decimal number)
    {
        Span<byte> plain = stackalloc byte[ValueReader.MaxNumberLength];
        reader.TryReadSpelling(text, plain, out int length, out _);
        length = plain[..length].IndexOfAny("eE"u8) is >= 0 and int exponent ? exponent : length;
        int given = NumberSyntax.CountSignificant(plain[..length]);
        number.TryFormat(plain, out length, default, CultureInfo.InvariantCulture);
        return NumberSyntax.CountSignificant(plain[..length]) == given;
    }
}
