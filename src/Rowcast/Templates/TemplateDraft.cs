using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;

namespace Rowcast.Templates;

/// <summary>
/// One kind of template's part in the work: it says where its tables and cells are, and marks where values go. Marking
/// changes the document, so a draft is marked once.
/// </summary>
internal abstract class TemplateDraft
{
    /// <summary>The endings that a file filled from it may have, the usual one first.</summary>
    public abstract string[] Extensions { get; }

    /// <summary>Its sheets or tables, in the document's order.</summary>
    public abstract IReadOnlyList<TemplateTable> Tables { get; }

    /// <summary>Whether the document is a zip package, and not one text.</summary>
    public virtual bool IsPackage => true;

    /// <summary>Whether its body can be repeated for many parts.</summary>
    public virtual bool HoldsManyParts => false;

    /// <summary>All its text that may have placeholders, in pieces of any size.</summary>
    public virtual IEnumerable<string> Texts =>
        Tables.SelectMany(table => table.Rows).SelectMany(row => row.Cells, (_, cell) => cell.Text)
            .Where(Braces.MayBeIn);

    /// <summary>The names of its merge fields and content controls.</summary>
    public virtual IEnumerable<string> FieldNames => [];

    public virtual Marks CreateMarks() => new();

    /// <summary>Adds what a table lacks of this room. A sheet has room for everything.</summary>
    public virtual void Enlarge(Room room)
    {
    }

    /// <summary>The formulas that could depend on a table's new rows.</summary>
    public virtual IEnumerable<TemplateFormula> Formulas(TablePlan table) => [];

    /// <summary>Changes the document as the plan says, and returns its parts in the order of writing.</summary>
    public abstract CompiledPart[] Mark(FillPlan plan, Marks marks);
}
