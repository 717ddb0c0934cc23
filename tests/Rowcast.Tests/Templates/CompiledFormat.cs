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

    internal override DocumentWriter CreateWriter(WriterContext context)
    {
        SideTable[] others = [.. Others.Select(csv => Read(csv, context.Run))];
        IEnumerable<TablePlan> plans = others.Select(other => other.Data).Prepend(context)
            .Select(data => Change(new Planner(Template.Tables, Template.File, data).ByName(null, default)));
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
