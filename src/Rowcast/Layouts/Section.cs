using Rowcast.Expressions;

namespace Rowcast.Layouts;

/// <summary>A layout made ready for one table.</summary>
/// <param name="Root">The section of the whole file.</param>
/// <param name="Sections">All of them, by <see cref="Section.Index"/>.</param>
/// <param name="Expressions">
/// All of them, by <see cref="Step.Operand"/>, each with the section whose totals it sees.
/// </param>
/// <param name="Ending">The end of the outermost element, which is kept back until the input has ended well.</param>
/// <param name="WarnsOfOrder">Whether to watch for a key that comes back.</param>
internal sealed record CompiledLayout(
    Section Root,
    IReadOnlyList<Section> Sections,
    IReadOnlyList<(Expression Expression, Section Group)> Expressions,
    string Ending,
    bool WarnsOfOrder);

/// <summary>
/// What is written for one run of rows: the whole file, a group, or the one row of an <c>each</c>. The plain tags
/// inside it are melted into its steps, and each repeating tag is a section of its own.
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

    /// <summary>The columns that it takes from its first row, though they are no key, and where it does so.</summary>
    public OrderedDictionary<int, LayoutPlace> FromFirstRow { get; } = [];

    /// <summary>Whether nothing can be written until the last row has come.</summary>
    public bool IsHeld => Totals.Count > 0 || Inner.Count > 1;
}
