using System.Text;
using Rowcast.Buffering;
using Rowcast.Templates.Calculation;
using Rowcast.Templates.Engine;
using Rowcast.Writing.Office.Xlsx;

namespace Rowcast.Templates.Xlsx;

/// <summary>Writes all of a formula's cell that follows its address and style: the formula, and its result.</summary>
internal sealed class XlsxResultSlot(ResultSource result, string prefix, Stencil formula) : SectionSlot(formula)
{
    private readonly Literal _valueStart = new($"<{prefix}v>");
    private readonly Literal _valueEnd = new($"</{prefix}v></{prefix}c>");
    private readonly Literal _spacedValueStart = new($"<{prefix}v xml:space=\"preserve\">");
    private readonly Literal _end = new($"</{prefix}c>");

    /// <summary>Writes the content of a <c>v</c>.</summary>
    public static void WriteValue(Value value, OutputBuffer output)
    {
        if (value.Text is { } text)
        {
            Span<byte> bytes = text.Length <= 64 ? stackalloc byte[3 * 64] : new byte[3 * text.Length];
            XlsxEscaper.Text.Write(bytes[..Encoding.UTF8.GetBytes(text, bytes)], output);
        }
        else
        {
            Digits.Write(value.IsNumber ? value.Number : value.Payload, output);
        }
    }

    public override bool NeedsCountOf(int source) => result.NeedsRecords || base.NeedsCountOf(source);

    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        Value value = result.In(copy);
        output.Write(value.Kind switch
        {
            ValueKind.Text => " t=\"str\">"u8,
            ValueKind.Boolean => " t=\"b\">"u8,
            ValueKind.Error when value.IsStorable => " t=\"e\">"u8,
            _ => ">"u8,
        });
        Content.Write(copy, output);
        if (!value.IsStorable)
        {
            output.Write(_end);
            return;
        }

        output.Write(in value.Text is [<= ' ', ..] or [.., <= ' '] ? ref _spacedValueStart : ref _valueStart);
        WriteValue(value, output);
        output.Write(_valueEnd);
    }
}
