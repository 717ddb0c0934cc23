using Rowcast.Buffering;
using Rowcast.Values;
using Rowcast.Writing.Xml;
using Rowcast.Xml;

namespace Rowcast.Layouts;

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

    public StepKind Kind { get; } = kind;

    public int Operand => operand;

    public LayoutPlace Place => place;

    /// <summary>The column that the value comes from, if there is just one.</summary>
    public string? ColumnName { get; set; }

    /// <summary>For a column with a pattern or another decimal mark.</summary>
    public ShownColumn? Shown { get; set => (field, CopiesCell) = (value, CopiesCell && value is null); }

    /// <summary>Whether the value is a computed number that is to have a decimal comma.</summary>
    public bool SwapsMarks { get; set; }

    public XmlEscaper Escaper { get; set; } = XmlEscaper.Text;

    /// <summary>For a namespace that comes from the rows, the prefix that it is for.</summary>
    public string? Declares { get; set => (field, CopiesCell) = (value, CopiesCell && value is null); }

    /// <summary>Whether it only escapes a cell, as most steps do.</summary>
    public bool CopiesCell { get; private set; } = kind == StepKind.Column;

    public int Otherwise { get; set; }
}
