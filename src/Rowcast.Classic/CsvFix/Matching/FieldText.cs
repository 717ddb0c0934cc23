using System.Text;
using System.Text.Unicode;
using Rowcast.Rows;

namespace Rowcast.Classic.CsvFix.Matching;

/// <summary>A field's characters, for one thread. In a field that is not UTF-8 each byte is one.</summary>
internal sealed class FieldText
{
    private char[] _characters = [];

    public static Encoding EncodingOf(ReadOnlySpan<byte> field) =>
        Utf8.IsValid(field) ? Encoding.UTF8 : Encoding.Latin1;

    public static int Length(ReadOnlySpan<byte> field)
    {
        int length = field.Length;
        foreach (byte value in IsMultibyte(field) ? field : [])
        {
            length -= IsContinuation(value) ? 1 : 0;
        }

        return length;
    }

    /// <summary>The number of bytes in the first so many characters.</summary>
    public static int SizeOfFirst(ReadOnlySpan<byte> field, int characters)
    {
        if (field.Length <= characters || !IsMultibyte(field))
        {
            return Math.Min(field.Length, characters);
        }

        int size = 0;
        while (size < field.Length && (IsContinuation(field[size]) || characters-- > 0))
        {
            size++;
        }

        return size;
    }

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<char> Decode(ReadOnlySpan<byte> field, Encoding encoding)
    {
        _characters = _characters.Length < field.Length ? Buffers.Grow(_characters, 0, field.Length) : _characters;
        return _characters.AsSpan(0, encoding.GetChars(field, _characters));
    }

    private static bool IsMultibyte(ReadOnlySpan<byte> field) => !Ascii.IsValid(field) && Utf8.IsValid(field);

    private static bool IsContinuation(byte value) => (value & 0xC0) == 0x80;
}
