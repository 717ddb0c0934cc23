using Rowcast.Buffering;

namespace Rowcast.Writing.Bash;

/// <summary>
/// Quotes for any POSIX shell. The value's text is only ever inside <c>'…'</c>, which they all read alike. Bash's
/// <c>$'it\'s'</c> would end at the second quote in dash, and what follows would run.
/// </summary>
internal sealed class PosixQuoter : ShellQuoter
{
    /// <summary>What would break the line or command a terminal. A tab does neither.</summary>
    private static readonly ByteSet Controls = new(IsControl);

    public override Escaper InPlainQuotes { get; } = new(character => character switch
    {
        '\'' => @"'\''",
        '\0' => Escaper.Unwritable,
        _ => IsControl(character) ? "" : null,
    });

    /// <summary>What follows the backslash that stands for a byte, in printf's format as in <c>$'…'</c>.</summary>
    public static void WriteEscape(byte value, OutputBuffer output)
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

    public override bool Write(ReadOnlySpan<byte> value, OutputBuffer output)
    {
        // $(…) loses the line breaks at its end. Without any text in it, $'…' is harmless where it is not known.
        ReadOnlySpan<byte> text = value.TrimEnd((byte)'\n');
        bool isIntact = Controls.IndexIn(text) < 0 ? WritePlain(text, output) : WriteThroughPrintf(text, output);
        if (text.Length < value.Length)
        {
            output.Write("$'"u8);
            WriteEscapes(value[text.Length..], output);
            output.Write((byte)'\'');
        }

        return isIntact;
    }

    private static bool IsControl(char character) => character is (< ' ' or '\x7F') and not ('\0' or '\t');

    /// <summary>Takes the text up to the next control character, and the run of such characters after it.</summary>
    private static ReadOnlySpan<byte> TakePiece(scoped ref ReadOnlySpan<byte> rest, out ReadOnlySpan<byte> controls)
    {
        int start = Controls.IndexIn(rest) is >= 0 and int found ? found : rest.Length, end = start;
        while (end < rest.Length && IsControl((char)rest[end]))
        {
            end++;
        }

        ReadOnlySpan<byte> piece = rest[..start];
        controls = rest[start..end];
        rest = rest[end..];
        return piece;
    }

    private static void WriteEscapes(ReadOnlySpan<byte> controls, OutputBuffer output)
    {
        foreach (byte control in controls)
        {
            output.Write((byte)'\\');
            WriteEscape(control, output);
        }
    }

    private bool WritePlain(ReadOnlySpan<byte> text, OutputBuffer output)
    {
        output.Write((byte)'\'');
        bool isIntact = InPlainQuotes.Write(text, output);
        output.Write((byte)'\'');
        return isIntact;
    }

    /// <summary>Writes <c>"$(printf '%s\n%s' 'two' 'lines')"</c>. None of the text is in the format.</summary>
    private bool WriteThroughPrintf(ReadOnlySpan<byte> text, OutputBuffer output)
    {
        output.Write("\"$(printf '"u8);
        for (ReadOnlySpan<byte> rest = text; !rest.IsEmpty;)
        {
            TakePiece(ref rest, out ReadOnlySpan<byte> controls);
            output.Write("%s"u8);
            WriteEscapes(controls, output);
        }

        output.Write((byte)'\'');
        bool isIntact = true;
        for (ReadOnlySpan<byte> rest = text; !rest.IsEmpty;)
        {
            output.Write((byte)' ');
            isIntact &= WritePlain(TakePiece(ref rest, out _), output);
        }

        output.Write(")\""u8);
        return isIntact;
    }
}
