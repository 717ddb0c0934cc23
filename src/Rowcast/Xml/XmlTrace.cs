namespace Rowcast.Xml;

internal enum NodeKind
{
    Element,
    Attribute,
    Text,
}

/// <summary>What made a node of the XML that is being written.</summary>
/// <param name="kind">What the node is.</param>
/// <param name="name">An attribute's name.</param>
internal sealed class NodeOrigin(NodeKind kind, string? name = null)
{
    public NodeKind Kind => kind;

    public string? Name => name;

    /// <summary>The layout that asked for the node, if one did, and its line.</summary>
    public (string File, int Line)? Layout { get; init; }

    /// <summary>Whether the node's value comes from the rows.</summary>
    public bool IsFromData { get; set; }

    /// <summary>The column that it comes from, if there is just one.</summary>
    public string? Column { get; set; }
}

/// <summary>
/// A node that was written, and the row that was current. A writer gives these in the document's order, each before the
/// bytes of its node: one for every element, followed by those of its attributes and text.
/// </summary>
internal readonly record struct TraceMark(NodeOrigin Origin, string File, long Line);
