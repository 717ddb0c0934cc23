namespace Rowcast.Validation;

/// <summary>
/// A fault in a document. Lines and positions count from 1, positions in UTF-16 units as the parser does.
/// </summary>
internal sealed record Finding(string Code, string Message, string File, int Line, int Position)
{
    /// <summary>False for a fault after which nothing more can be read.</summary>
    public bool IsValidity { get; init; }

    /// <summary>Whether a value is at fault, and not which elements and attributes there are.</summary>
    public bool IsOfValue { get; init; }

    /// <summary>The depth of the element at fault, which is still open; -1 if none is.</summary>
    public int Depth { get; init; } = -1;

    public string? Attribute { get; init; }

    /// <summary>Such as <c>element price in /orders/order</c>.</summary>
    public string? Node { get; init; }

    public string FullMessage => Node is null ? Message : $"{Message} ({Node})";
}
