using System.Buffers;
using Rowcast.Buffering;
using Rowcast.Writing.Bash;

namespace Rowcast.Writing.Printf;

/// <summary>%q: text as one word of the shell.</summary>
internal static class ShellWord
{
    private static readonly SearchValues<byte> Harmless = LettersAnd("");
    private static readonly SearchValues<byte> HarmlessInside = LettersAnd("#~{}");
    private static readonly SearchValues<byte> FitForDoubleQuotes = LettersAnd(" '");
    private static readonly PosixQuoter Quoter = new();

    /// <summary>Stricter than coreutils, which leaves a:~ bare although an assignment would expand it.</summary>
    public static void Write(ReadOnlySpan<byte> text, OutputBuffer output)
    {
        if (text.IsEmpty || text.ContainsAnyExcept(Harmless))
        {
            Quoter.Write(text, output);
        }
        else
        {
            output.Write(text);
        }
    }

    public static void WriteAsCoreutils(ReadOnlySpan<byte> text, OutputBuffer output)
    {
        bool hasApostrophe = text.Contains((byte)'\'');
        if (IsBare(text))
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
            bool startsInEscapes = hasApostrophe && NeedsEscape(text[^1]) && !NeedsEscape(text[0]);
            WriteQuoted(text, startsInEscapes, output);
        }
    }

    private static bool IsBare(ReadOnlySpan<byte> text) =>
        text is not ([] or [(byte)'#' or (byte)'~', ..] or [(byte)'{' or (byte)'}']) && !text.ContainsAnyExcept(HarmlessInside);

    private static bool NeedsEscape(byte value) => value is < 0x20 or >= 0x7F;

    private static void WriteQuoted(ReadOnlySpan<byte> text, bool isInEscapes, OutputBuffer output)
    {
        output.Write((byte)'\'');
        foreach (byte value in text)
        {
            bool needsEscape = NeedsEscape(value);
            if (needsEscape)
            {
                output.Write(isInEscapes ? @"\"u8 : @"'$'\"u8);
                PosixQuoter.WriteEscape(value, output);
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

    private static SearchValues<byte> LettersAnd(string others) => SearchValues.Create(Enumerable.Range(0, 0x80)
        .Where(code => char.IsAsciiLetterOrDigit((char)code) || $"%+,-./:@]_{others}".Contains((char)code))
        .Select(code => (byte)code)
        .ToArray());
}
