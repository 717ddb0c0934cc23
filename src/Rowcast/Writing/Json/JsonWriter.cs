using Rowcast.Rows;
using Rowcast.Rows.Values;

namespace Rowcast.Writing.Json;

/// <summary>Writes <see cref="JsonFormat"/>.</summary>
internal sealed class JsonWriter : TextDocumentWriter
{
    private readonly JsonFormat _format;
    private readonly Escaper _escaper = JsonEscaper.Text;
    private readonly PerColumn<Member> _members;
    private readonly Literal _firstRowStart;
    private readonly Literal _rowStart;
    private readonly Literal _rowEnd;

    public JsonWriter(JsonFormat format, WriterContext context)
        : base(context)
    {
        _format = format;
        var taken = Table.Names.ToHashSet();
        _members = new PerColumn<Member>(Table.Names.Count, column => MemberFor(column, column < Table.Names.Count ? Table.Names[column] : ColumnNames.ForExtraCell(column, taken)));
        (string open, string close) = format.Arrays ? ("[", "]") : ("{", "}");
        (string beforeFirst, string before, string after) = format.Framing switch
        {
            JsonFraming.Array => ("\n  ", ",\n  ", ""),
            JsonFraming.Sequence => ("\x1E", "\x1E", "\n"),
            _ => ("", "", "\n"),
        };
        (_firstRowStart, _rowStart, _rowEnd) = (new Literal(beforeFirst + open), new Literal(before + open), new Literal(close + after));
        if (format.Typed)
        {
            context.Types.ReportDoubts(context.Log);
        }
    }

    protected override void WriteHead(OutputBuffer output) => output.Write(_format.Framing == JsonFraming.Array ? "[" : "");

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        output.Write(row.Number == 0 ? _firstRowStart : _rowStart);
        for (int column = 0, count = row.Count; column < count; column++)
        {
            Member member = _members[column];
            output.Write(member.Start);
            if (member.Typed is null || !TryWriteTyped(row, column, member.Typed, output))
            {
                _escaper.Write(row[column], output);
                output.Write((byte)'"');
            }
        }

        output.Write(_rowEnd);
    }

    protected override void WriteTail(long rows, OutputBuffer output) => output.Write(_format.Framing != JsonFraming.Array ? "" : rows == 0 ? "]\n" : "\n]\n");

    /// <summary>Writes the value in place of the opening quote that the output ends with, or leaves that for a string.</summary>
    private bool TryWriteTyped(in Row row, int column, ValueReader reader, OutputBuffer output)
    {
        ReadOnlySpan<byte> cell = row[column];
        output.Truncate(output.Length - 1);
        if (!cell.ContainsAnyExcept((byte)' '))
        {
            output.Write("null"u8);
        }
        else if (reader.Type == ColumnType.Number && reader.TryReadNumber(cell, output.GetSpan(ValueReader.MaxNumberLength), out int length))
        {
            output.Advance(length);
        }
        else if (reader.Type == ColumnType.Boolean && reader.TryReadBoolean(cell, out bool truth))
        {
            output.Write(truth ? "true"u8 : "false"u8);
        }
        else if (reader.Type is ColumnType.Date or ColumnType.DateTime or ColumnType.Time && reader.TryReadMoment(cell, out Moment moment))
        {
            output.Write((byte)'"');
            output.Advance(moment.WriteIso(output.GetSpan(Moment.MaxIsoLength)));
            output.Write((byte)'"');
        }
        else
        {
            Misfits.Warn(row, column, Table.NameOf(column), reader.Type);
            output.Write((byte)'"');
            return false;
        }

        return true;
    }

    private Member MemberFor(int column, string name)
    {
        string key = _format.Arrays ? "" : $"\"{_escaper.Escape(name)}\":";
        return new Member($"{(column == 0 ? "" : ",")}{key}\"", _format.Typed && Context.Types[column].Type != ColumnType.Text ? Context.Types[column] : null);
    }

    private sealed class Member(string start, ValueReader? typed)
    {
        /// <summary>From the comma before the member up to its value's opening quote.</summary>
        public readonly Literal Start = new(start);

        public readonly ValueReader? Typed = typed;
    }
}
