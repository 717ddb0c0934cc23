using System.Runtime.CompilerServices;
using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office.Odf;
using Rowcast.Rows;
using Rowcast.Values;
using Rowcast.Writing.Xml;

namespace Rowcast.Writing.Office.Odf;

/// <summary>Writes one column's values into the cells of a sheet, or of a table in a text document.</summary>
internal sealed class OdfValues : SheetValues
{
    /// <summary>LibreOffice shows earlier days in the Julian calendar, as other dates than were written.</summary>
    private const int FirstYear = 1583;

    private static readonly ByteSet Tab = new(character => character == '\t');

    private readonly Literal _valueStart;

    /// <param name="reader">How the cells are read, which gives their type.</param>
    /// <param name="column">The index of the cell in each row.</param>
    /// <param name="name">The column's name in warnings.</param>
    /// <param name="numberType">
    /// What a number is stored as: float, percentage or currency. By default its unit decides.
    /// </param>
    /// <param name="currency">The code of the currency, if it is known.</param>
    public OdfValues(ValueReader reader, int column, string name, string? numberType = null, string? currency = null)
        : base(reader, column, name)
    {
        numberType ??= reader.Unit switch
        {
            null => "float",
            { IsPercent: true } => "percentage",
            _ => "currency",
        };
        string unit = numberType == "currency" && currency is not null
            ? $" office:currency=\"{XmlEscaper.Attribute.Escape(currency)}\""
            : "";
        _valueStart = new Literal(reader.Type switch
        {
            ColumnType.Number => $" office:value-type=\"{numberType}\"{unit} office:value=\"",
            ColumnType.Date or ColumnType.DateTime => " office:value-type=\"date\" office:date-value=\"",
            ColumnType.Time => " office:value-type=\"time\" office:time-value=\"",
            _ => " office:value-type=\"boolean\" office:boolean-value=\"",
        });
    }

    /// <summary>The plainest way to show these values.</summary>
    public ValueLook Look => new(Type, HasSeconds: Reader.HasSeconds);

    /// <summary>
    /// The values for a template's cell, which has this <c>office:value-type</c>. Without one, they are of the data's
    /// own type.
    /// </summary>
    public static OdfValues For(XElement cell, string? valueType, int column, TableContext context) =>
        For(cell, valueType, ReaderFor(valueType, column, context), column, context);

    public static OdfValues For(XElement cell, string? valueType, ValueReader reader, int column, TableContext context)
    {
        string numberType = valueType is "percentage" or "currency" ? valueType : "float";
        string? currency = (string?)cell.Attribute(OdfNames.Office + "currency");
        reader = reader.ForCellThatShows(valueType == "percentage" ? "%" : null);
        return new OdfValues(reader, column, context.Table.NameOf(column), numberType, currency);
    }

    /// <summary>How a column is read for a template's cell of this type. A doubt about it is warned of.</summary>
    public static ValueReader ReaderFor(string? valueType, int column, TableContext context)
    {
        ValueReader own = context.Types[column];
        ColumnType? type = valueType switch
        {
            "float" or "percentage" or "currency" => ColumnType.Number,
            "date" or "time" when own.Type == ColumnType.DateTime => ColumnType.DateTime,
            "date" => ColumnType.Date,
            "time" => ColumnType.Time,
            "boolean" => ColumnType.Boolean,
            "string" => ColumnType.Text,
            _ => null,
        };
        ValueReader reader = own.IsDeclared || type is null ? own : context.Types.Declare(column, type.Value);
        if (reader.Doubt is { } doubt)
        {
            context.Log.Warn(doubt);
        }

        return reader;
    }

    /// <summary>The attributes that hold a cell's value, which a pattern cell must lose.</summary>
    public static bool IsValueAttribute(XAttribute attribute) =>
        attribute.Name == OdfNames.Calcext + "value-type"
        || (attribute.Name.Namespace == OdfNames.Office
            && attribute.Name.LocalName is "value-type" or "value" or "date-value" or "time-value" or "boolean-value"
            or "string-value"
            or "currency");

    /// <summary>
    /// Writes all of a sheet's cell that follows <c>&lt;table:table-cell table:style-name="x"</c>, its end included.
    /// </summary>
    public void Write(in Row row, OutputBuffer output)
    {
        if (row[Column].IsEmpty)
        {
            output.Write("/>"u8);
        }
        else if (!TryWriteValue(row, output))
        {
            if (Tab.IsIn(row[Column]))
            {
                WriteStringValue(row[Column], output);
            }

            output.Write(" office:value-type=\"string\"><text:p>"u8);
            OdfText.Paragraphs.Write(row, Column, Name, output);
            output.Write("</text:p></table:table-cell>"u8);
        }
        else if (Type is ColumnType.Boolean or ColumnType.Time)
        {
            WriteShown(row[Column], output);
        }
        else
        {
            output.Write("/>"u8);
        }
    }

    /// <summary>
    /// Writes the attributes of a value that is not text. If it does not fit its type, that is warned of and nothing is
    /// written.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteValue(in Row row, OutputBuffer output) => Type != ColumnType.Text && TryWriteTyped(row, output);

    public override ReadOnlySpan<char> AsStored(ReadOnlySpan<char> text) =>
        text.Contains('\r')
            ? text.ToString().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')
            : text;

    protected override double? DaysOf(in Moment moment) => !CanHold(moment) ? null
        : moment.HasDate ? (moment.Value - OdfTime.DayZero).TotalDays
        : moment.Value.TimeOfDay.TotalDays;

    private static bool CanHold(in Moment moment) =>
        moment.Offset is null && (!moment.HasDate || moment.Value.Year >= FirstYear);

    /// <summary>Calc 7.4 drops the tabs of a paragraph, but keeps those of this attribute.</summary>
    private static void WriteStringValue(ReadOnlySpan<byte> text, OutputBuffer output)
    {
        output.Write(" office:string-value=\""u8);
        XmlEscaper.Attribute.Write(text, output);
        output.Write((byte)'"');
    }

    private static void WriteDuration(in Moment time, OutputBuffer output)
    {
        Span<byte> text = output.GetSpan(Moment.MaxIsoLength);
        "PT"u8.CopyTo(text);
        int length = 2 + time.WriteIso(text[2..]);
        (text[4], text[7], text[length]) = ((byte)'H', (byte)'M', (byte)'S');
        output.Advance(length + 1);
    }

    private bool TryWriteTyped(in Row row, OutputBuffer output)
    {
        int start = output.Length;
        Cell cell = row[Column];
        output.Write(_valueStart);
        Outcome outcome = Type switch
        {
            ColumnType.Number => WriteNumber(row, cell, output),
            ColumnType.Boolean => WriteBoolean(cell, output),
            _ => WriteMoment(row, output),
        };
        if (outcome == Outcome.Written)
        {
            output.Write((byte)'"');
            return true;
        }

        output.Truncate(start);
        if (outcome == Outcome.Misfit)
        {
            Misfits.Warn(row, Column, Name, Reader);
        }

        return false;
    }

    private Outcome WriteBoolean(ReadOnlySpan<byte> cell, OutputBuffer output)
    {
        bool fits = Reader.TryReadBoolean(cell, out bool value);
        output.Write(value ? "true"u8 : "false"u8);
        return fits ? Outcome.Written : Outcome.Misfit;
    }

    private Outcome WriteMoment(in Row row, OutputBuffer output)
    {
        if (!Reader.TryReadMoment(row, row[Column], Name, out Moment moment))
        {
            return WriteLongDuration(row[Column], output);
        }

        if (!CanHold(moment))
        {
            return LeaveAsText(row, moment.Offset is not null ? "has a time zone" : "is before 1583");
        }

        if (moment.HasDate)
        {
            output.Advance(moment.WriteIso(output.GetSpan(Moment.MaxIsoLength)));
        }
        else
        {
            WriteDuration(moment, output);
        }

        return Outcome.Written;
    }

    private Outcome WriteLongDuration(ReadOnlySpan<byte> cell, OutputBuffer output)
    {
        if (!Reader.TakesDurations || !Duration.TryRead(cell, out decimal seconds))
        {
            return Outcome.Misfit;
        }

        output.Write(OdfTime.Of(seconds));
        return Outcome.Written;
    }

    /// <summary>
    /// Office programs show a value by its style, so most need no paragraph; but pandas reads booleans and times from
    /// it.
    /// </summary>
    private void WriteShown(ReadOnlySpan<byte> cell, OutputBuffer output)
    {
        output.Write("><text:p>"u8);
        if (Type == ColumnType.Boolean)
        {
            output.Write(Reader.TryReadBoolean(cell, out bool value) && value ? "TRUE"u8 : "FALSE"u8);
        }
        else if (Reader.TryReadMoment(cell, out Moment time))
        {
            output.Advance(time.WriteIso(output.GetSpan(Moment.MaxIsoLength)));
        }
        else
        {
            output.Write(cell);
        }

        output.Write("</text:p></table:table-cell>"u8);
    }
}
