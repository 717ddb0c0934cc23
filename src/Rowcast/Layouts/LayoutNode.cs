namespace Rowcast.Layouts;

internal enum ValueSource
{
    ColumnNumber,
    ColumnName,
    Literal,
    Expression,
}

/// <summary>A value as the layout has it, without its quotes, braces or outer parentheses.</summary>
internal sealed record LayoutValue(ValueSource Source, string Text);

internal sealed record LayoutAttribute(string Name, LayoutValue Value)
{
    /// <summary>
    /// The prefix that this declares, which is empty for the default namespace; null for an ordinary attribute.
    /// </summary>
    public string? Declares =>
        Name == "xmlns" ? "" : Name.StartsWith("xmlns:", StringComparison.Ordinal) ? Name["xmlns:".Length..] : null;
}

/// <summary>What one line of a layout says, before its columns are looked up.</summary>
internal abstract class LayoutNode(LayoutPlace place)
{
    public LayoutPlace Place => place;
}

internal sealed class LayoutText(LayoutPlace place, LayoutValue value, bool isCdata) : LayoutNode(place)
{
    public LayoutValue Value => value;

    public bool IsCdata => isCdata;
}

internal sealed class LayoutTag(LayoutPlace place, string name) : LayoutNode(place)
{
    public string Name => name;

    /// <summary>The columns after <c>group</c>.</summary>
    public List<LayoutValue> Keys { get; } = [];

    public bool IsEach { get; set; }

    public bool Repeats => IsEach || Keys.Count > 0;

    /// <summary>Whether a tag at any depth inside this one repeats.</summary>
    public bool HoldsRepeats { get; set; }

    public string? Condition { get; set; }

    public List<LayoutAttribute> Attributes { get; } = [];

    public List<LayoutNode> Children { get; } = [];
}
