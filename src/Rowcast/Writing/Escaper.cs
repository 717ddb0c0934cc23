using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Writing;

/// <summary>
/// Writes text in some syntax: ordinary runs in bulk, and each special character by a table. A syntax with rules about
/// neighbours or about characters past ASCII overrides <see cref="WriteSpecial"/>.
/// </summary>
internal class Escaper
{
    /// <summary>As a replacement, says that the syntax cannot hold the character.</summary>
    public const string Unwritable = "\uFFFD";

    private readonly Literal[] _replacements = new Literal[0x100];
    private readonly bool[] _isUnwritable = new bool[0x100];
    private readonly ShortCellTest _test;

    /// <param name="replacement">What to write for an ASCII character, or null if it is ordinary.</param>
    /// <param name="firstSpecialHighByte">Bytes from this one up go to <see cref="WriteSpecial"/> too.</param>
    public Escaper(Func<char, string?> replacement, int firstSpecialHighByte = 0x100)
    {
        for (char character = '\0'; character < 0x80; character++)
        {
            if (replacement(character) is { } text)
            {
                (_replacements[character], _isUnwritable[character]) = (new Literal(text), text == Unwritable);
            }
        }

        Special = new ByteSet(character => _replacements[character].Padded is not null, firstSpecialHighByte);
        _test = Special.Test;
    }

    public ByteSet Special { get; }

    /// <summary>False if a character could not be written and was replaced, of which the caller must warn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Write(Cell cell, OutputBuffer output)
    {
        if (cell.Length <= OutputBuffer.Stride && !Special.IsIn(cell))
        {
            output.Write(cell);
            return true;
        }

        return WriteByStrides(cell, output);
    }

    /// <summary>
    /// Like <see cref="Write(Cell, OutputBuffer)"/>, for a cell that is likely to be long or special.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool WriteByStrides(Cell cell, OutputBuffer output) => WriteByStrides(cell, isPadded: true, output);

    /// <inheritdoc cref="Write(Cell, OutputBuffer)"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Write(ReadOnlySpan<byte> text, OutputBuffer output) => WriteByStrides(text, isPadded: false, output);

    /// <summary>For what is written once in a document.</summary>
    public string Escape(string text) => Escape(text, out _);

    public string Escape(string text, out bool isIntact)
    {
        var output = new OutputBuffer();
        isIntact = Write(Encoding.UTF8.GetBytes(text), output);
        return output.ToString();
    }

    /// <summary>Writes the special character at an offset, and returns how many bytes of the text that took.</summary>
    protected virtual int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (_replacements[text[at]].Padded is null)
        {
            output.Write(text[at]);
        }
        else
        {
            output.Write(_replacements[text[at]]);
            isIntact &= !_isUnwritable[text[at]];
        }

        return 1;
    }

    /// <summary>
    /// Copies a stride to the output, keeps what comes before its first special character, and goes on from there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WriteByStrides(ReadOnlySpan<byte> text, bool isPadded, OutputBuffer output)
    {
        const int Stride = OutputBuffer.Stride;
        bool isIntact = true;
        for (int at = 0; at < text.Length;)
        {
            int length = Math.Min(text.Length - at, Stride);
            Span<byte> copy = output.GetSpan(Stride);
            if (isPadded || length == Stride)
            {
                ref byte source = ref Unsafe.Add(ref MemoryMarshal.GetReference(text), (uint)at);
                Unsafe.CopyBlockUnaligned(ref MemoryMarshal.GetReference(copy), ref source, Stride);
            }
            else
            {
                text[at..].CopyTo(copy);
            }

            int run = _test.CountOrdinary(ref MemoryMarshal.GetReference(copy), length);
            output.Advance(run);
            at += run;
            if (run < length)
            {
                at += WriteSpecial(text, at, output, ref isIntact);
            }
        }

        return isIntact;
    }
}
