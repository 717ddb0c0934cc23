using Rowcast.Expressions;
using Rowcast.Rows;
using Rowcast.Rows.Xml;

namespace Rowcast.Writing.Xml.Layouts;

/// <summary>A layout made ready for one table.</summary>
/// <param name="Root">The section of the whole file.</param>
/// <param name="Sections">All of them, by <see cref="Section.Index"/>.</param>
/// <param name="Expressions">All of them, by <see cref="Step.Operand"/>, each with the section whose totals it sees.</param>
/// <param name="Ending">The end of the outermost element, which is kept back until the input has ended well.</param>
/// <param name="WarnsOfOrder">Whether to watch for a key that comes back.</param>
internal sealed record CompiledLayout(
    Section Root, IReadOnlyList<Section> Sections, IReadOnlyList<(Expression Expression, Section Group)> Expressions, string Ending, bool WarnsOfOrder);

/// <summary>
/// What is written for one run of rows: the whole file, a group, or the one row of an <c>each</c>. The plain tags inside it are
/// melted into its steps, and each repeating tag is a section of its own.
/// </summary>
internal sealed class Section(LayoutTag tag, int index, int[] keys)
{
    public LayoutTag Tag => tag;

    public int Index => index;

    public int[] Keys => keys;

    public bool IsEach { get; } = tag.IsEach;

    public Step[] Steps { get; set; } = [];

    public List<Section> Inner { get; } = [];

    public TotalList Totals { get; } = new();

    /// <summary>Whether nothing can be written until the last row has come.</summary>
    public bool IsHeld => Totals.Count > 0 || Inner.Count > 1;
}

internal enum StepKind
{
    /// <summary>Writes the cell in column <see cref="Step.Operand"/>.</summary>
    Column,

    /// <summary>Writes the value of expression <see cref="Step.Operand"/>.</summary>
    Expression,

    /// <summary>Goes on at <see cref="Step.Otherwise"/> unless expression <see cref="Step.Operand"/> is true.</summary>
    Condition,

    /// <summary>Stops, to give the rows to inner section <see cref="Step.Operand"/>.</summary>
    Repeat,

    /// <summary>Is markup alone, at a place where a skipped tag ends.</summary>
    Markup,

    /// <summary>Stops for good.</summary>
    End,
}

/// <summary>All the fixed markup since the step before, and then one thing that depends on the rows.</summary>
internal sealed class Step(Literal markup, NodeOrigin[] origins, StepKind kind, int operand, LayoutPlace place)
{
    public readonly Literal Markup = markup;

    /// <summary>The nodes that start in the markup, by which a fault in the document is traced to its cause.</summary>
    public NodeOrigin[] Origins => origins;

    public StepKind Kind => kind;

    public int Operand => operand;

    public LayoutPlace Place => place;

    /// <summary>The column that the value comes from, if there is just one.</summary>
    public string? ColumnName { get; set; }

    public XmlEscaper Escaper { get; set; } = XmlEscaper.Text;

    /// <summary>For a namespace that comes from the rows, the prefix that it is for.</summary>
    public string? Declares { get; set; }

    public int Otherwise { get; set; }
}
