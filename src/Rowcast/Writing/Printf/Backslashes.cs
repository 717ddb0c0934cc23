using System.Text;
using Rowcast.Buffering;
using Rowcast.Values;

namespace Rowcast.Writing.Printf;

/// <summary>The backslash escapes of a format, and of a cell under %b. The caller looks for \c.</summary>
internal static class Backslashes
{
    /// <summary>Writes what the escape at the start of the text stands for, and returns its length.</summary>
    public static int Expand(
        ReadOnlySpan<byte> text, bool isInCell, PrintfRules rules, OutputBuffer output, out string? fault)
    {
        fault = null;
        char letter = text.Length > 1 ? (char)text[1] : '\0';
        int start, count;
        ulong value;
        switch (letter)
        {
            case >= '0' and <= '7':
                start = isInCell && letter == '0' ? 2 : 1;
                count = ReadDigits(text[start..], 8, 3, out value);
                output.Write((byte)value);
                return start + count;
            case 'x':
                count = ReadDigits(text[2..], 16, 2, out value);
                fault = count == 0 ? @"\x needs one or two hexadecimal digits; write \\ for a backslash" : null;
                output.Write((byte)value);
                return 2 + count;
            case 'u' or 'U':
                int wanted = letter == 'u' ? 4 : 8;
                count = ReadDigits(text[2..], 16, wanted, out value);
                fault = count < wanted ? $@"\{letter} needs {wanted} hexadecimal digits; write \\ for a backslash"
                    : !Rune.IsValid((uint)value)
                        ? @"no character has that number; write one past \uFFFF as \U and 8 digits, up to \U0010FFFF"
                    : null;
                rules.WriteCharacter(fault is null ? new Rune((uint)value) : Rune.ReplacementChar, output);
                return 2 + count;
            default:
                int known = "abefnrtv\\\"".IndexOf(letter);
                int length = Math.Min(2, text.Length);
                output.Write(known < 0 ? text[..length] : "\a\b\e\f\n\r\t\v\\\""u8.Slice(known, 1));
                return length;
        }
    }

    private static int ReadDigits(ReadOnlySpan<byte> text, uint radix, int most, out ulong value)
    {
        int count = 0;
        for (value = 0; count < Math.Min(most, text.Length) && CSyntax.DigitValue(text[count]) < radix; count++)
        {
            value = (value * radix) + CSyntax.DigitValue(text[count]);
        }

        return count;
    }
}
