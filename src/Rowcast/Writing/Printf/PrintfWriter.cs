using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Writing.Printf;

/// <summary>Binds a format to the table's columns once, and runs it for each row.</summary>
internal sealed class PrintfWriter : TextDocumentWriter
{
    private readonly PrintfRules _rules;
    private readonly Dictionary<int, NumberField> _numberFields = [];
    private readonly Step[] _steps;
    private readonly Literal _tail;

    public PrintfWriter(string format, PrintfRules rules, WriterContext context)
        : base(context)
    {
        _rules = rules;
        (List<Directive> directives, byte[] tail) = FormatParser.Parse(format, rules);
        _steps = rules.Binds(Table) ? [.. directives.Select(Bind)] : [];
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
        int column = Locate(directive.Value);
        Field value = directive.Spec.IsText ? _rules.TextOf(column, NameOf(column)) : NumbersOf(column);
        return new Step(directive, value, SizesOf(directive.Width), SizesOf(directive.Precision));

        int Locate(Accessor accessor) => _rules.Locate(accessor, Table, directive.Place);

        NumberField? SizesOf(Accessor? accessor) => accessor is null ? null : NumbersOf(Locate(accessor));
    }

    private NumberField NumbersOf(int column) => _numberFields.GetValueOrDefault(column)
        ?? (_numberFields[column] = _rules.NumbersOf(column, NameOf(column), Context.Types));

    private string? NameOf(int column) => column == Field.CellCount ? null : Table.NameOf(column);
}
