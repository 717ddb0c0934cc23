using Rowcast.Writing;

namespace Rowcast.Templates;

/// <summary>A user's template, read into memory. One instance is filled once, and may change itself while that is done.</summary>
internal abstract class Template(string file)
{
    /// <summary>Its name in messages.</summary>
    public string File { get; } = file;

    /// <summary>The endings that a file filled from it may have, the usual one first.</summary>
    public abstract string[] Extensions { get; }

    /// <summary>Its sheets or tables, in the document's order.</summary>
    public abstract IReadOnlyList<TemplateTable> Tables { get; }

    /// <summary>The part of the package that holds a table, or null if the template is not a package.</summary>
    public abstract string? PartOf(int table);

    /// <summary>The formulas that could depend on the new rows.</summary>
    public virtual IEnumerable<TemplateFormula> Formulas(FillPlan plan) => [];

    /// <summary>The rows that the writer is given have no cells past the table's last column.</summary>
    public abstract DocumentWriter CreateWriter(FillPlan plan, WriterContext context);
}
