using System.Xml;

namespace Rowcast.Reading.Xml;

/// <summary>What all the elements, or attributes, at one path of a document have between them.</summary>
internal sealed class Shape
{
    private readonly LinkedList<Shape> _members = [];
    private readonly LinkedListNode<Shape> _place;
    private Dictionary<(string LocalName, string Namespace, bool IsAttribute), Shape>? _byName;

    /// <summary>The member that was met last, and the first that is new in the current element.</summary>
    private LinkedListNode<Shape>? _previous, _firstNew;
    private long _lastParent;
    private int _inThisParent;

    /// <summary>Makes the shape of a whole document, or of a record that stands for several paths.</summary>
    public Shape() => _place = new LinkedListNode<Shape>(this);

    public Shape? Parent { get; private init; }

    public string Name { get; init; } = "";

    public string LocalName { get; init; } = "";

    public string Namespace { get; init; } = "";

    public bool IsAttribute { get; private init; }

    /// <summary>The line of the first one.</summary>
    public int Line { get; private init; }

    public long Count { get; private set; }

    public int MostPerParent { get; private set; }

    /// <summary>How many of the parent's elements hold one.</summary>
    public long Holders { get; private set; }

    /// <summary>Whether any has text of its own other than white space.</summary>
    public bool HasText { get; set; }

    public IEnumerable<Shape> Attributes => _members.Where(member => member.IsAttribute);

    public IEnumerable<Shape> Children => _members.Where(member => !member.IsAttribute);

    /// <summary>Whether it has neither children nor attributes.</summary>
    public bool IsPlain => _members.Count == 0;

    /// <summary>The elements around it, from the top one down.</summary>
    public IEnumerable<Shape> Ancestors => Parent?.Parent is null ? [] : Parent.Ancestors.Append(Parent);

    public string Path => string.Join('/', Ancestors.Append(this).Select(shape => shape.Name));

    /// <summary>
    /// Set by <see cref="RecordColumns"/>: where its first instance starts among the columns of its parent.
    /// </summary>
    public int Offset { get; set; }

    /// <summary>Set by <see cref="RecordColumns"/>: the number of columns that one instance fills.</summary>
    public int Width { get; set; }

    /// <summary>Set by <see cref="RecordColumns"/>: the place of its own text among those columns, or -1.</summary>
    public int TextOffset { get; set; } = -1;

    /// <summary>
    /// Whether the reader's attribute is data, and not a namespace declaration or a hint to a validator.
    /// </summary>
    public static bool IsData(XmlReader attribute) => attribute.NamespaceURI switch
    {
        "" => true,
        "http://www.w3.org/2000/xmlns/" => false,
        "http://www.w3.org/2001/XMLSchema-instance" => attribute.LocalName == "type",
        "http://www.w3.org/XML/1998/namespace" => attribute.LocalName != "space",
        _ => true,
    };

    /// <summary>
    /// The member that the reader is on. Records mostly repeat one order, so the one after the last is tried first.
    /// </summary>
    public Shape? Find(XmlReader node, bool isAttribute)
    {
        (string localName, string space) = (node.LocalName, node.NamespaceURI);
        Shape? found = (_previous?.Next ?? _members.First)?.Value;
        if (found is null || found.LocalName != localName || found.Namespace != space
            || found.IsAttribute != isAttribute)
        {
            found = _byName?.GetValueOrDefault((localName, space, isAttribute));
        }

        _previous = found?._place;
        return found;
    }

    public Shape Add(string name, string localName, string space, bool isAttribute, int line)
    {
        var member = new Shape
        {
            Parent = this,
            Name = name,
            LocalName = localName,
            Namespace = space,
            IsAttribute = isAttribute,
            Line = line,
        };
        (_byName ??= []).Add((localName, space, isAttribute), member);
        _members.AddLast(member._place);
        _firstNew ??= member._place;
        return member;
    }

    /// <summary>Counts one more, and returns how many came before it in the same parent.</summary>
    public int Enter()
    {
        Count++;
        _previous = _firstNew = null;
        if (Parent is null)
        {
            return 0;
        }

        if (_lastParent != Parent.Count)
        {
            (_lastParent, _inThisParent) = (Parent.Count, 0);
            if (Holders++ > 0 && Parent._firstNew is not null)
            {
                Parent.MoveNewMembersBefore(_place);
            }
        }

        MostPerParent = Math.Max(MostPerParent, ++_inThisParent);
        return _inThisParent - 1;
    }

    /// <summary>Takes on all that another shape has.</summary>
    public void Absorb(Shape other)
    {
        HasText |= other.HasText;
        MostPerParent = Math.Max(MostPerParent, other.MostPerParent);
        foreach (Shape member in other._members)
        {
            Shape? own = _byName?.GetValueOrDefault((member.LocalName, member.Namespace, member.IsAttribute));
            (own ?? Add(member.Name, member.LocalName, member.Namespace, member.IsAttribute, member.Line)).Absorb(
                member);
        }
    }

    public bool SharesMemberWith(Shape other) =>
        _byName is not null && other._byName is not null && _byName.Keys.Any(other._byName.ContainsKey);

    /// <summary>The elements below it that pass the test and lie inside no other that does.</summary>
    public List<Shape> Outermost(Func<Shape, bool> test)
    {
        List<Shape> found = [];
        Search(this);
        return found;

        void Search(Shape parent)
        {
            foreach (Shape child in parent.Children)
            {
                if (test(child))
                {
                    found.Add(child);
                }
                else
                {
                    Search(child);
                }
            }
        }
    }

    /// <summary>
    /// A member that earlier elements left out belongs where it was met, which keeps the columns in the document's
    /// order.
    /// </summary>
    private void MoveNewMembersBefore(LinkedListNode<Shape> known)
    {
        while (_firstNew is { } moved)
        {
            _firstNew = moved.Next;
            _members.Remove(moved);
            _members.AddBefore(known, moved);
        }
    }
}
