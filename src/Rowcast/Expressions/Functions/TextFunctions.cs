using System.Buffers;
using System.Text;
using Rowcast.Buffering;

namespace Rowcast.Expressions.Functions;

/// <summary>The functions of text, which count code points. Bytes that are not UTF-8 pass through.</summary>
internal static class TextFunctions
{
    private const int LongestRune = 4;

    public static int Length(ReadOnlySpan<byte> text)
    {
        if (Ascii.IsValid(text))
        {
            return text.Length;
        }

        int count = 0;
        for (; !text.IsEmpty; count++)
        {
            Rune.DecodeFromUtf8(text, out _, out int length);
            text = text[length..];
        }

        return count;
    }

    public static Value Position(Call call)
    {
        ReadOnlySpan<byte> text = call.Text(0);
        int offset = text.IndexOf(call.Text(1));
        return new Value(offset < 0 ? 0 : Length(text[..offset]) + 1);
    }

    public static Value Substring(Call call)
    {
        ReadOnlySpan<byte> text = call.Text(0);
        text = text[OffsetAfter(text, call.Whole(1, least: 1) - 1)..];
        return new Value(call.Count > 2 ? text[..OffsetAfter(text, call.Whole(2, least: 0))] : text);
    }

    /// <summary>The result is still its column's, so a decimal comma in it is understood.</summary>
    public static Value Trim(Call call)
    {
        Value value = call[0];
        return new Value(Trim(value.ToText(call.Scratch)), value.Column);
    }

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        while (Rune.DecodeFromUtf8(text, out Rune first, out int length) == OperationStatus.Done
            && Rune.IsWhiteSpace(first))
        {
            text = text[length..];
        }

        while (Rune.DecodeLastFromUtf8(text, out Rune last, out int length) == OperationStatus.Done
            && Rune.IsWhiteSpace(last))
        {
            text = text[..^length];
        }

        return text;
    }

    public static ReadOnlySpan<byte> ChangeCase(ReadOnlySpan<byte> text, bool toUpper, OutputBuffer output)
    {
        int start = output.Length;
        while (!text.IsEmpty)
        {
            Span<byte> room = output.GetSpan(text.Length);
            _ = toUpper ? Ascii.ToUpper(text, room, out int length) : Ascii.ToLower(text, room, out length);
            output.Advance(length);
            text = text[length..];
            if (Rune.DecodeFromUtf8(text, out Rune rune, out length) == OperationStatus.Done)
            {
                output.Advance(
                    (toUpper ? Rune.ToUpperInvariant(rune) : Rune.ToLowerInvariant(rune)).EncodeToUtf8(
                        output.GetSpan(LongestRune)));
            }
            else
            {
                output.Write(text[..length]);
            }

            text = text[length..];
        }

        return output.Written[start..];
    }

    public static Value EqualIgnoringCase(Call call) =>
        new(
            ChangeCase(call.Text(0), toUpper: true, call.Scratch)
                .SequenceEqual(ChangeCase(call.Text(1), toUpper: true, call.Scratch)));

    public static Value Replace(Call call)
    {
        ReadOnlySpan<byte> text = call.Text(0), old = call.Text(1), replacement = call.Text(2);
        int count = old.IsEmpty ? 0 : text.Count(old);
        if (count == 0)
        {
            return new Value(text);
        }

        TextLimit.RequireRoom(text.Length + ((long)count * (replacement.Length - old.Length)), call.Frame, call.Column);
        int start = call.Scratch.Length;
        for (; count > 0; count--)
        {
            int offset = text.IndexOf(old);
            call.Scratch.Write(text[..offset]);
            call.Scratch.Write(replacement);
            text = text[(offset + old.Length)..];
        }

        call.Scratch.Write(text);
        return new Value(call.Scratch.Written[start..]);
    }

    public static Value Index(Call call)
    {
        ReadOnlySpan<byte> wanted = call.Text(0), list = call.Text(1);
        int position = 0;
        foreach (Range item in list.Split((byte)','))
        {
            position++;
            if (list[item].SequenceEqual(wanted))
            {
                return new Value(position);
            }
        }

        return new Value(0);
    }

    public static Value Pick(Call call)
    {
        int wanted = call.Whole(0), position = 0;
        ReadOnlySpan<byte> list = call.Text(1);
        foreach (Range item in list.Split((byte)','))
        {
            if (++position == wanted)
            {
                return new Value(list[item]);
            }
        }

        return default;
    }

    private static int OffsetAfter(ReadOnlySpan<byte> text, int characters)
    {
        int offset = 0;
        for (; characters > 0 && offset < text.Length; characters--)
        {
            Rune.DecodeFromUtf8(text[offset..], out _, out int length);
            offset += length;
        }

        return offset;
    }
}
