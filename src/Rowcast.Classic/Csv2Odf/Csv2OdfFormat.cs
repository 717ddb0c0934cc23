using Rowcast.Templates;
using Rowcast.Templates.Engine;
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
        (Template template, TablePlan plan) = new Csv2OdfPlanner(this, context).Run();
        OnPlan?.Invoke(plan);
        CompiledTemplate compiled = template.Compile(new FillPlan([plan], placeholders));
        return (OnlyXml ? compiled.Only(compiled.MainPart) : compiled).CreateWriter(context);
    }
}
