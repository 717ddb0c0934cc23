using System.Buffers;
using Rowcast.Rows;

namespace Rowcast.Writing.Printf;

/// <summary>%q: text as one word of the shell, in the spelling that coreutils chooses.</summary>
internal static class ShellWord
{
    private static readonly SearchValues<byte> Harmless = LettersAnd("");
    private static readonly SearchValues<byte> HarmlessInside = LettersAnd("#~{}");
    private static readonly SearchValues<byte> FitForDoubleQuotes = LettersAnd(" '");

    public static void Write(ReadOnlySpan<byte> text, bool isClassic, OutputBuffer output)
    {
        bool hasApostrophe = text.Contains((byte)'\'');
        if (IsBare(text, isClassic))
        {
            output.Write(text);
        }
        else if (hasApostrophe && !text[(text[0] is (byte)'#' or (byte)'~' ? 1 : 0)..].ContainsAnyExcept(FitForDoubleQuotes))
        {
            output.Write((byte)'"');
            output.Write(text);
            output.Write((byte)'"');
        }
        else
        {
            // Coreutils starts such a word as if inside $'...'. That adds an empty '', which is kept, but before a first byte
            // that needs an escape it gives a wrong word, which is not.
            bool startsInEscapes = isClassic && hasApostrophe && NeedsEscape(text[^1], isClassic) && !NeedsEscape(text[0], isClassic);
            WriteQuoted(text, isClassic, startsInEscapes, output);
        }
    }

    // Coreutils leaves a:~ bare, although an assignment would expand it.
    private static bool IsBare(ReadOnlySpan<byte> text, bool isClassic) =>
        text is not ([] or [(byte)'#' or (byte)'~', ..] or [(byte)'{' or (byte)'}']) && !text.ContainsAnyExcept(isClassic ? HarmlessInside : Harmless);

    private static bool NeedsEscape(byte value, bool isClassic) => value is < 0x20 or 0x7F || (isClassic && value > 0x7F);

    private static void WriteQuoted(ReadOnlySpan<byte> text, bool isClassic, bool isInEscapes, OutputBuffer output)
    {
        output.Write((byte)'\'');
        foreach (byte value in text)
        {
            bool needsEscape = NeedsEscape(value, isClassic);
            if (needsEscape)
            {
                output.Write(isInEscapes ? @"\"u8 : @"'$'\"u8);
                WriteEscape(value, output);
            }
            else if (value == '\'')
            {
                output.Write(@"'\''"u8);
            }
            else
            {
                output.Write(isInEscapes ? "''"u8 : []);
                output.Write(value);
            }

            isInEscapes = needsEscape;
        }

        output.Write((byte)'\'');
    }

    private static void WriteEscape(byte value, OutputBuffer output)
    {
        if (value is >= (byte)'\a' and <= (byte)'\r')
        {
            output.Write("abtnvfr"u8[value - '\a']);
            return;
        }

        for (int shift = 6; shift >= 0; shift -= 3)
        {
            output.Write((byte)('0' + ((value >> shift) & 7)));
        }
    }

    private static SearchValues<byte> LettersAnd(string others) => SearchValues.Create(
        Enumerable.Range(0, 0x80).Where(code => char.IsAsciiLetterOrDigit((char)code) || $"%+,-./:@]_{others}".Contains((char)code)).Select(code => (byte)code).ToArray());
}
