using System.Text;
using Rowcast.Reading;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Templates;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Planning;
using Rowcast.Values;
using Rowcast.Writing;

namespace Rowcast.Tests.Templates;

/// <summary>
/// Fills the tables of a template by their headers, the first from the input and the others from texts.
/// </summary>
internal sealed record CompiledFormat(Template Template, params string[] Others) : OutputFormat
{
    public Func<TablePlan, TablePlan> Change { get; init; } = plan => plan;

    /// <summary>What the first conversion compiled, which serves all later ones.</summary>
    public CompiledTemplate? Compiled { get; private set; }

    internal override bool IsBinary => Template.IsPackage;

    /// <summary>Plans one table by its header alone.</summary>
    public static TablePlan Plan(
        IReadOnlyList<TemplateTable> tables, TableContext data, string? table, RowChoice choice)
    {
        int[] candidates = table is null
            ? [.. Enumerable.Range(0, tables.Count)]
            : [Planner.ChooseTable(tables, "t", table, "--table")];
        var planner = new Planner(tables, "t", data);
        Header header = new HeaderFinder(tables, data.Table).Find(candidates, int.MaxValue, (_, _) => false)
            ?? planner.WithoutNames(candidates, choice);
        return planner.Plan(new TableRows(tables[header.Table], header, null), choice, new Dictionary<int, int?>());
    }

    internal override DocumentWriter CreateWriter(WriterContext context)
    {
        SideTable[] others = [.. Others.Select(csv => Read(csv, context.Run))];
        IEnumerable<TablePlan> plans = others.Select(other => other.Data).Prepend(context)
            .Select(data => Change(Plan(Template.Tables, data, table: null, default)));
        var placeholders = Placeholders.For(null, DateTimeOffset.Now, Template.File, context.Log);
        Compiled ??= Template.Compile(new FillPlan(plans, placeholders));
        return Compiled.CreateWriter(context, others);
    }

    private static SideTable Read(string csv, RunContext run)
    {
        Input input = Input.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(csv)), "other.csv");
        using IRowSource source = new Sources([input], new ReadOptions(), run).Open();
        var data = new TableContext(source.Table, new ColumnTypes(source.Table, new TypeOptions()), run);
        return new SideTable(data, new CountedSource(source, long.MaxValue, run));
    }
}
