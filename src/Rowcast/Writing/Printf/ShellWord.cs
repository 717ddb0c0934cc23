using System.Buffers;
using Rowcast.Buffering;
using Rowcast.Writing.Bash;

namespace Rowcast.Writing.Printf;

/// <summary>%q: text as one word of the shell.</summary>
internal static class ShellWord
{
    private static readonly SearchValues<byte> Harmless = LettersAnd("");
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

    /// <summary>The characters that never need quotes, and some others.</summary>
    public static SearchValues<byte> LettersAnd(string others) => SearchValues.Create(Enumerable.Range(0, 0x80)
        .Where(code => char.IsAsciiLetterOrDigit((char)code) || $"%+,-./:@]_{others}".Contains((char)code))
        .Select(code => (byte)code)
        .ToArray());
}
