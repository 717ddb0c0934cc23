using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Json;

/// <summary>Writes <see cref="JsonFormat"/>.</summary>
internal sealed class JsonWriter : TextDocumentWriter
{
    private readonly JsonFormat _format;
    private readonly RowTemplate _template;
    private readonly Literal _firstRowStart;
    private readonly Literal _rowStart;
    private readonly Literal _rowEnd;

    public JsonWriter(JsonFormat format, WriterContext context)
        : base(context)
    {
        _format = format;
        Func<int, string> nameOf = context.NameColumns("JSON", (name, _) => name);
        _template = new RowTemplate(JsonEscaper.Text, Table.Names.Count, column => MarkupFor(column, nameOf(column)));
        (string open, string close) = format.Arrays ? ("[", "]") : ("{", "}");
        (string beforeFirst, string before, string after) = format.Framing switch
        {
            JsonFraming.Array => ("\n  ", ",\n  ", ""),
            JsonFraming.Sequence => ("\x1E", "\x1E", "\n"),
            _ => ("", "", "\n"),
        };
        (_firstRowStart, _rowStart, _rowEnd) =
            (new Literal(beforeFirst + open), new Literal(before + open), new Literal(close + after));
        if (format.Typed)
        {
            context.Types.ReportDoubts(context.Log, matters: reader => !KeepsUnit(reader));
        }
    }

    protected override void WriteHead(OutputBuffer output) =>
        output.Write(_format.Framing == JsonFraming.Array ? "[" : "");

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        output.Write(row.Number == 0 ? _firstRowStart : _rowStart);
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < row.Count; column++)
        {
            if (!_format.Typed || !_template[column].IsNeverOrdinary || !TryWriteTyped(row, column, output))
            {
                _template.WriteCell(row, column, output);
            }
        }

        output.Write(_rowEnd);
    }

    protected override void WriteTail(long rows, OutputBuffer output) =>
        output.Write(_format.Framing != JsonFraming.Array ? "" : rows == 0 ? "]\n" : "\n]\n");

    /// <summary>Writes nothing if the cell is to be a string.</summary>
    private bool TryWriteTyped(in Row row, int column, OutputBuffer output)
    {
        ReadOnlySpan<byte> cell = row[column];
        ValueReader reader = Context.Types[column];
        int start = output.Length;
        output.Write(_template[column].Open);
        output.Truncate(output.Length - "\""u8.Length);
        bool keepsUnit = KeepsUnit(reader) && Amount.TrySplit(cell, out Amount amount) && !amount.Symbol.IsEmpty;
        if (!keepsUnit && TryWriteValue(row, column, reader, output))
        {
            return true;
        }

        if (reader.LacksValue(cell))
        {
            output.Write("null"u8);
            return true;
        }

        if (!KeepsUnit(reader) && reader.ShownType is null)
        {
            Misfits.Warn(row, column, Table.NameOf(column), reader);
        }

        output.Truncate(start);
        return false;
    }

    /// <summary>
    /// JSON has no place for a unit but in a string, so it is dropped only when a number is asked for.
    /// </summary>
    private static bool KeepsUnit(ValueReader reader) => reader is { Unit: not null, IsDeclared: false };

    private bool TryWriteValue(in Row row, int column, ValueReader reader, OutputBuffer output)
    {
        switch (reader.Type)
        {
            case ColumnType.Number
                when reader.TryReadNumber(row[column], output.GetSpan(ValueReader.MaxNumberLength), out int length):
                output.Advance(length);
                return true;
            case ColumnType.Boolean when reader.TryReadBoolean(row[column], out bool truth):
                output.Write(truth ? "true"u8 : "false"u8);
                return true;
            case ColumnType.Date or ColumnType.DateTime or ColumnType.Time
                when reader.TryReadMoment(row, row[column], Table.Names[column], out Moment moment):
                output.Write((byte)'"');
                output.Advance(moment.WriteIso(output.GetSpan(Moment.MaxIsoLength)));
                output.Write((byte)'"');
                return true;
            default:
                return false;
        }
    }

    private CellMarkup MarkupFor(int column, string name) =>
        new($"{(column == 0 ? "" : ",")}{(_format.Arrays ? "" : $"\"{JsonEscaper.Text.Escape(name)}\":")}\"", "\"")
        {
            IsNeverOrdinary = _format.Typed && Context.Types[column] is not { Type: ColumnType.Text, ShownType: null },
        };
}
