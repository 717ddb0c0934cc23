using System.Buffers;
using Rowcast.Buffering;
using Rowcast.Writing.Bash;
using Rowcast.Writing.Printf;

namespace Rowcast.Classic.CsvPrintf;

/// <summary>%q as coreutils' printf writes it.</summary>
internal static class CoreutilsWord
{
    private static readonly SearchValues<byte> HarmlessInside = ShellWord.LettersAnd("#~{}");
    private static readonly SearchValues<byte> FitForDoubleQuotes = ShellWord.LettersAnd(" '");

    public static void Write(ReadOnlySpan<byte> text, OutputBuffer output)
    {
        bool hasApostrophe = text.Contains((byte)'\'');
        if (IsBare(text))
        {
            output.Write(text);
        }
        else if (hasApostrophe
            && !text[(text[0] is (byte)'#' or (byte)'~' ? 1 : 0)..].ContainsAnyExcept(FitForDoubleQuotes))
        {
            output.Write((byte)'"');
            output.Write(text);
            output.Write((byte)'"');
        }
        else
        {
            // Coreutils starts such a word as if inside $'...'. That adds an empty '', which is kept, but before a
            // first byte that needs an escape it gives a wrong word, which is not.
            bool startsInEscapes = hasApostrophe && NeedsEscape(text[^1]) && !NeedsEscape(text[0]);
            WriteQuoted(text, startsInEscapes, output);
        }
    }

    private static bool IsBare(ReadOnlySpan<byte> text) =>
        text is not ([] or [(byte)'#' or (byte)'~', ..] or [(byte)'{' or (byte)'}'])
            && !text.ContainsAnyExcept(HarmlessInside);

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
}
