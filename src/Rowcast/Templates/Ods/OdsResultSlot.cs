using System.Globalization;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Office.Odf;
using Rowcast.Templates.Calculation;
using Rowcast.Templates.Engine;
using Rowcast.Writing.Office.Odf;
using Rowcast.Writing.Xml;

namespace Rowcast.Templates.Ods;

/// <summary>Writes all of a formula's cell that follows its formula and style: the result, notes and shapes.</summary>
/// <param name="result">The formula.</param>
/// <param name="numberType">The <c>office:value-type</c> that a number has in the cell.</param>
/// <param name="attachments">Its notes and shapes.</param>
internal sealed class OdsResultSlot(ResultSource result, string numberType, Stencil attachments)
    : SectionSlot(attachments)
{
    private static readonly BookRules Calendar = new(Now: default);

    private readonly Literal _numberStart =
        new($" office:value-type=\"{(numberType is "date" or "time" ? "float" : numberType)}\" office:value=\"");

    /// <summary>Writes the content of a paragraph that shows a value without any format.</summary>
    public static void WriteText(Value value, OutputBuffer output)
    {
        if (value.Text is { } text)
        {
            OdfText.Paragraphs.Write(Encoding.UTF8.GetBytes(text), output);
        }
        else if (value.Kind == ValueKind.Boolean)
        {
            output.Write(value.IsTrue ? "TRUE"u8 : "FALSE"u8);
        }
        else
        {
            Digits.Write(value.Number, output);
        }
    }

    public override bool NeedsCountOf(int source) => result.NeedsRecords || base.NeedsCountOf(source);

    /// <summary>LibreOffice calculates a cell that has no result, and so knows best how to show an empty one.</summary>
    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        Value value = result.In(copy);
        bool isStored = value.IsStorable && value.Kind != ValueKind.EmptyResult;
        string? shown = isStored ? WriteAttributes(value, output) : null;
        output.Write((byte)'>');
        Content.Write(copy, output);
        if (isStored)
        {
            output.Write("<text:p>"u8);
            WriteText(shown is null ? value : Value.Of(shown), output);
            output.Write("</text:p>"u8);
        }

        output.Write("</table:table-cell>"u8);
    }

    /// <summary>Returns the text of a date or time.</summary>
    private string? WriteAttributes(Value value, OutputBuffer output)
    {
        switch (value.Kind)
        {
            case ValueKind.Number when numberType == "date" && Serials.ToMoment(value.Number, Calendar) is { } moment:
                string format = moment.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF";
                string date = moment.ToString(format, CultureInfo.InvariantCulture);
                output.Write($" office:value-type=\"date\" office:date-value=\"{date}\"");
                return date;
            case ValueKind.Number when numberType == "time" && value.Number is >= 0 and < 1_000_000:
                string time = OdfTime.Of(Math.Round((decimal)value.Number * TimeSpan.SecondsPerDay, 6));
                output.Write($" office:value-type=\"time\" office:time-value=\"{time}\"");
                return time[2..^1].Replace('H', ':').Replace('M', ':');
            case ValueKind.Number:
                output.Write(_numberStart);
                Digits.Write(value.Number, output);
                break;
            case ValueKind.Boolean:
                output.Write(" office:value-type=\"boolean\" office:boolean-value=\""u8);
                output.Write(value.IsTrue ? "true"u8 : "false"u8);
                break;
            default:
                // An error is an empty text with its name in the paragraph, as LibreOffice has it.
                output.Write(" office:value-type=\"string\" office:string-value=\""u8);
                XmlEscaper.Attribute.Write(Encoding.UTF8.GetBytes(value.IsFailure ? "" : value.Text!), output);
                break;
        }

        output.Write((byte)'"');
        return null;
    }
}
