using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Printf;

/// <summary>Binds a format to the table's columns once, and runs it for each row.</summary>
internal sealed class PrintfWriter : TextDocumentWriter
{
    private readonly bool _isClassic;
    private readonly Dictionary<int, NumberField> _numberFields = [];
    private readonly Step[] _steps;
    private readonly Literal _tail;

    public PrintfWriter(PrintfFormat format, WriterContext context)
        : base(context)
    {
        _isClassic = format.Classic;
        (List<Directive> directives, byte[] tail) = FormatParser.Parse(format);

        // An empty input has no columns to hold the format against, and no rows. Names without -n are wrong even then.
        _steps = Table.IsEmpty && (Table.HasHeader || !_isClassic) ? [] : [.. directives.Select(Bind)];
        _tail = new Literal(tail);
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        foreach (Step step in _steps)
        {
            if (!step.Write(row, output))
            {
                return;
            }
        }

        output.Write(_tail);
    }

    private Step Bind(Directive directive)
    {
        int column = Locate(directive.Value, directive.Place);
        Field value = directive.Spec.IsText ? new TextField(column, NameOf(column), _isClassic) : NumbersOf(column);
        return new Step(directive, value, SizesOf(directive.Width), SizesOf(directive.Precision), countsBytes: _isClassic);

        NumberField? SizesOf(Accessor? accessor) => accessor is null ? null : NumbersOf(Locate(accessor, directive.Place));
    }

    private NumberField NumbersOf(int column)
    {
        if (!_numberFields.TryGetValue(column, out NumberField? field))
        {
            ValueReader reader = _isClassic || column == Field.CellCount ? ValueReader.Text : Context.Types.Declare(column, ColumnType.Number);
            _numberFields[column] = field = _isClassic
                ? new ClassicNumberField(column, NameOf(column))
                : new TypedNumberField(column, NameOf(column), reader);
        }

        return field;
    }

    private string? NameOf(int column) => column == Field.CellCount ? null : Table.NameOf(column);

    private int Locate(Accessor accessor, string place)
    {
        if (accessor.Name is string name)
        {
            return _isClassic ? LocateExactly(name, place) : Table.Require(name, place);
        }

        int columns = Table.Names.Count;
        return _isClassic || accessor.Number <= columns
            ? accessor.Number - 1
            : throw RowcastException.Usage($"{place}: there is no column {accessor.Number}; the table has {columns}");
    }

    private int LocateExactly(string name, string place)
    {
        if (!Table.HasHeader)
        {
            throw RowcastException.Usage($"{place}: the columns have no names; add -n to take them from the first row");
        }

        return Enumerable.Range(0, Table.Names.Count).Where(column => Table.Names[column] == name).ToArray() switch
        {
            [int only] => only,
            [] => throw RowcastException.Usage($"{place}: no column is named {VisibleText.Quote(name)}{Spelling.Suggest(name, Table.Names)}"),
            var all => throw RowcastException.Usage($"{place}: columns {all[0] + 1} and {all[1] + 1} both have that name; use a number"),
        };
    }
}
