using Rowcast.Templates;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Writing;

namespace Rowcast.Classic.Csv2Odf;

/// <summary>
/// A template whose columns are filled by position. If the data has a header, it replaces the template's.
/// </summary>
internal sealed record Csv2OdfFormat(Template Template, int Table, Csv2OdfOptions Options) : OutputFormat
{
    /// <summary>Whether the table's first row holds options, and so is deleted.</summary>
    public bool DropsFirstRow { get; init; }

    /// <summary>Whether to write only the part that holds the table.</summary>
    public bool OnlyXml { get; init; }

    public Action<TablePlan>? OnPlan { get; init; }

    internal override bool IsBinary => Template.IsPackage && !OnlyXml;

    internal override DocumentWriter CreateWriter(WriterContext context)
    {
        var placeholders =
            Placeholders.For(Options.Text(Csv2OdfOptions.Comment), DateTimeOffset.Now, Template.File, context.Log);
        TablePlan plan = Plan(context);
        OnPlan?.Invoke(plan);
        CompiledTemplate compiled = Template.Compile(new FillPlan([plan], placeholders));
        return (OnlyXml ? compiled.MainPartAlone() : compiled).CreateWriter(context);
    }

    private TablePlan Plan(TableContext data)
    {
        var planner = new Planner(Template.Tables, Template.File, data);
        var removed = new RowRange(0, DropsFirstRow ? 1 : 0);
        int header = removed.End + Math.Min(Options.Number(Csv2OdfOptions.SkippedRows) ?? 0, int.MaxValue / 2);
        int?[] order = Options.Columns() ?? planner.AllColumns;
        TablePlan plan = planner.ByPosition(Table, header, Options.Has(Csv2OdfOptions.Append), order);
        TemplateTable table = Template.Tables[Table];
        if (order.Count(column => column is not null) > Planner.Spread(table, plan.PatternRow, order).Count)
        {
            data.Log.Warn(
                "unplaced-column",
                "the table has fewer columns than the data, so the last ones are left out; "
                + "add columns, or choose with -o",
                Template.File);
        }

        return plan with
        {
            Removed = removed,
            NewHeader = Planner.Spread(table, header, data.Table.HasHeader ? order : [])
                .ToDictionary(place => place.Key, place => Placeholders.Writable(data.Table.Names[place.Value])),
        };
    }
}
