using Rowcast.Reporting;

namespace Rowcast.Layouts;

/// <summary>Makes a tree of a layout's lines by their indentation.</summary>
internal sealed class LayoutParser(Action<Diagnostic>? onUndeclared)
{
    /// <summary>The last line read, and those that enclose it.</summary>
    private readonly List<(string Indent, LayoutNode Node)> _open = [];

    public static LayoutTag Parse(
        IEnumerable<(LayoutPlace Place, string Text)> lines, string file, Action<Diagnostic>? onUndeclared = null)
    {
        var parser = new LayoutParser(onUndeclared);
        foreach ((LayoutPlace place, string text) in lines)
        {
            string content = text.TrimStart(' ', '\t');
            parser.Add(text[..^content.Length], new LayoutLine(place, content.TrimEnd()).Parse());
        }

        return parser._open is [(_, LayoutTag root), ..]
            ? root
            : throw new LayoutPlace(file, 0).Error(
                "the layout is empty; start it with the document's element, as in: tag orders");
    }

    private static void CheckRoot(LayoutNode node)
    {
        if (node is not LayoutTag root)
        {
            throw node.Place.Error("text needs an element around it; start the layout with a tag");
        }

        if (root.Repeats || root.Condition is not null)
        {
            throw node.Place.Error(
                "a document has exactly one outermost element, so it cannot take group, each or if; "
                + "put another tag around it");
        }
    }

    private void Add(string indent, LayoutNode node)
    {
        if (_open.Count == 0)
        {
            CheckRoot(node);
        }
        else
        {
            ParentAt(indent, node.Place).Children.Add(node);
        }

        if (node is LayoutTag tag)
        {
            Check(tag, [.. _open.Select(line => (LayoutTag)line.Node)], onUndeclared);
        }

        _open.Add((indent, node));
    }

    private static void Check(LayoutTag tag, LayoutTag[] ancestors, Action<Diagnostic>? onUndeclared)
    {
        if (ancestors.Length >= Limits.Nesting)
        {
            throw tag.Place.Error($"tags are nested more than {Limits.Nesting.Spelt()} deep, which is the limit");
        }

        LayoutNames.Check(tag, ancestors, onUndeclared);
        foreach (LayoutTag ancestor in tag.Repeats ? ancestors : [])
        {
            ancestor.HoldsRepeats = true;
            if (ancestor.IsEach)
            {
                throw tag.Place.Error(
                    $"nothing can repeat inside the each on line {ancestor.Place.Line}, which has one row; "
                    + $"use group there");
            }
        }
    }

    private LayoutTag ParentAt(string indent, LayoutPlace place)
    {
        if (indent.Length <= _open[^1].Indent.Length || !indent.StartsWith(_open[^1].Indent, StringComparison.Ordinal))
        {
            int sibling = _open.FindLastIndex(line => line.Indent == indent);
            if (sibling <= 0)
            {
                throw place.Error(sibling == 0
                    ? $"a document has one outermost element, the tag on line {_open[0].Node.Place.Line}; "
                        + $"indent this line to put it inside"
                    : "the indentation matches no line that this one could stand beside; "
                        + "use the same tabs or spaces for lines of one level");
            }

            _open.RemoveRange(sibling, _open.Count - sibling);
        }

        return _open[^1].Node as LayoutTag
            ?? throw place.Error(
                $"the text on line {_open[^1].Node.Place.Line} cannot hold anything; "
                + $"indent this line no further than that one");
    }
}
