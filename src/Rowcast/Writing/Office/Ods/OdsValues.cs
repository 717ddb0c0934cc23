using System.Globalization;
using System.Runtime.CompilerServices;
using System.Xml.Linq;
using Rowcast.Rows;
using Rowcast.Rows.Values;
using Rowcast.Writing.Office.Odf;
using Rowcast.Writing.Xml;

namespace Rowcast.Writing.Office.Ods;

/// <summary>Writes one column's values into cells. It never changes, so threads share it.</summary>
internal sealed class OdsValues
{
    /// <summary>LibreOffice shows earlier days in the Julian calendar, as other dates than were written.</summary>
    private const int FirstYear = 1583;

    private const int KeptDigits = 15;

    private static readonly ByteSet Tab = new(character => character == '\t');

    private readonly ValueReader _reader;
    private readonly int _column;
    private readonly string _name;
    private readonly bool _isPercentage;
    private readonly Literal _valueStart;

    /// <param name="reader">How the cells are read, which gives their type.</param>
    /// <param name="column">The index of the cell in each row.</param>
    /// <param name="name">The column's name in warnings.</param>
    /// <param name="numberType">What a number is stored as: float, percentage or currency.</param>
    /// <param name="currency">The code of the currency, if it is known.</param>
    public OdsValues(ValueReader reader, int column, string name, string numberType = "float", string? currency = null)
    {
        (_reader, _column, _name, _isPercentage) = (reader, column, name, numberType == "percentage");
        string unit = numberType == "currency" && currency is not null ? $" office:currency=\"{XmlEscaper.Attribute.Escape(currency)}\"" : "";
        _valueStart = new Literal(reader.Type switch
        {
            ColumnType.Number => $" office:value-type=\"{numberType}\"{unit} office:value=\"",
            ColumnType.Date or ColumnType.DateTime => " office:value-type=\"date\" office:date-value=\"",
            ColumnType.Time => " office:value-type=\"time\" office:time-value=\"",
            _ => " office:value-type=\"boolean\" office:boolean-value=\"",
        });
    }

    /// <summary>The attributes that hold a cell's value, which a pattern cell must lose.</summary>
    public static bool IsValueAttribute(XAttribute attribute) =>
        attribute.Name == OdfNames.Calcext + "value-type"
        || (attribute.Name.Namespace == OdfNames.Office
            && attribute.Name.LocalName is "value-type" or "value" or "date-value" or "time-value" or "boolean-value" or "string-value"
            or "currency");

    /// <summary>Writes all of a sheet's cell that follows <c>&lt;table:table-cell table:style-name="x"</c>, its end included.</summary>
    public void Write(in Row row, OutputBuffer output)
    {
        if (row[_column].IsEmpty)
        {
            output.Write("/>"u8);
        }
        else if (!TryWriteValue(row, output))
        {
            if (Tab.IsIn(row[_column]))
            {
                WriteStringValue(row[_column], output);
            }

            output.Write(" office:value-type=\"string\"><text:p>"u8);
            OdfText.Paragraphs.Write(row, _column, _name, output);
            output.Write("</text:p></table:table-cell>"u8);
        }
        else if (_reader.Type is ColumnType.Boolean or ColumnType.Time)
        {
            WriteShown(row[_column], output);
        }
        else
        {
            output.Write("/>"u8);
        }
    }

    /// <summary>Writes the attributes of a value that is not text. If it does not fit its type, that is warned of and nothing is written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteValue(in Row row, OutputBuffer output) => _reader.Type != ColumnType.Text && TryWriteTyped(row, output);

    /// <summary>Calc 7.4 drops the tabs of a paragraph, but keeps those of this attribute.</summary>
    private static void WriteStringValue(ReadOnlySpan<byte> text, OutputBuffer output)
    {
        output.Write(" office:string-value=\""u8);
        XmlEscaper.Attribute.Write(text, output);
        output.Write((byte)'"');
    }

    /// <summary>Only a declared type lets such a number through, and it is more likely an identifier than an amount.</summary>
    private static bool LosesWholeDigits(ReadOnlySpan<byte> plain) =>
        plain.Length > KeptDigits && plain[..(plain.IndexOfAny(".eE"u8) is >= 0 and int end ? end : plain.Length)].Trim("-0"u8).Length > KeptDigits;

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
        Cell cell = row[_column];
        output.Write(_valueStart);
        string? obstacle = null;
        if (_reader.Type == ColumnType.Number ? TryWriteNumber(cell, output, ref obstacle)
            : _reader.Type == ColumnType.Boolean ? TryWriteBoolean(cell, output)
            : TryWriteMoment(cell, output, out obstacle))
        {
            output.Write((byte)'"');
            return true;
        }

        output.Truncate(start);
        WarnOfText(row, obstacle);
        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WarnOfText(in Row row, string? obstacle)
    {
        if (obstacle is not null)
        {
            row.Warn(
                "type-mismatch", _name, $"{VisibleText.Quote(row[_column])} {obstacle}, which a cell's value cannot hold, so it is written as text");
        }
        else if (!Blanks.Trim(row[_column]).IsEmpty)
        {
            Misfits.Warn(row, _column, _name, _reader.Type);
        }
    }

    private bool TryWriteNumber(ReadOnlySpan<byte> cell, OutputBuffer output, ref string? obstacle)
    {
        Span<byte> plain = output.GetSpan(ValueReader.MaxNumberLength);
        if (_reader.TryReadNumber(cell, plain, out int length))
        {
            output.Advance(length);
            obstacle = LosesWholeDigits(plain[..length]) ? "has more than 15 digits" : null;
            return obstacle is null;
        }

        if (!_isPercentage || Blanks.Trim(cell) is not [.. var percent, (byte)'%'] || !_reader.TryReadDecimal(percent, out decimal hundredths))
        {
            return false;
        }

        (hundredths / 100).TryFormat(plain, out length, default, CultureInfo.InvariantCulture);
        output.Advance(length);
        return true;
    }

    private bool TryWriteBoolean(ReadOnlySpan<byte> cell, OutputBuffer output)
    {
        bool fits = _reader.TryReadBoolean(cell, out bool value);
        output.Write(value ? "true"u8 : "false"u8);
        return fits;
    }

    private bool TryWriteMoment(ReadOnlySpan<byte> cell, OutputBuffer output, out string? obstacle)
    {
        bool fits = _reader.TryReadMoment(cell, out Moment moment);
        obstacle = !fits ? null
            : moment.Offset is not null ? "has a time zone"
            : moment.HasDate && moment.Value.Year < FirstYear ? "is before 1583"
            : null;
        if (!fits || obstacle is not null)
        {
            return false;
        }

        if (moment.HasDate)
        {
            output.Advance(moment.WriteIso(output.GetSpan(Moment.MaxIsoLength)));
        }
        else
        {
            WriteDuration(moment, output);
        }

        return true;
    }

    /// <summary>Office programs show a value by its style, so most need no paragraph; but pandas reads booleans and times from it.</summary>
    private void WriteShown(ReadOnlySpan<byte> cell, OutputBuffer output)
    {
        output.Write("><text:p>"u8);
        if (_reader.Type == ColumnType.Boolean)
        {
            output.Write(_reader.TryReadBoolean(cell, out bool value) && value ? "TRUE"u8 : "FALSE"u8);
        }
        else if (_reader.TryReadMoment(cell, out Moment time))
        {
            output.Advance(time.WriteIso(output.GetSpan(Moment.MaxIsoLength)));
        }

        output.Write("</text:p></table:table-cell>"u8);
    }
}
