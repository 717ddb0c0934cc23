using System.Xml;
using Rowcast.Reporting;

namespace Rowcast.Validation;

/// <summary>The elements that are open, outermost first, and where the name of each starts.</summary>
internal sealed class OpenElements
{
    private readonly (string Name, int Line, int Position)[] _elements = new (string, int, int)[Limits.Nesting];

    public int Count { get; private set; }

    public ref (string Name, int Line, int Position) this[int depth] => ref _elements[depth];

    public void Push(string name, IXmlLineInfo place) =>
        _elements[Count++] = (name, place.LineNumber, place.LinePosition);

    public void Pop() => Count--;

    /// <summary>Such as <c>element price in /orders/order</c>. A very deep path shows only its end.</summary>
    public string Describe(int depth, string? attribute)
    {
        const int Deepest = 12;
        string Path(int count) => (count > Deepest ? "…" : "")
            + string.Concat(
                _elements[Math.Max(0, count - Deepest)..count].Select(
                    element => "/" + VisibleText.Shorten(element.Name)));

        return attribute is not null ? $"attribute {VisibleText.Shorten(attribute)} of {Path(depth + 1)}"
            : $"element {VisibleText.Shorten(_elements[depth].Name)}{(depth > 0 ? $" in {Path(depth)}" : "")}";
    }
}
