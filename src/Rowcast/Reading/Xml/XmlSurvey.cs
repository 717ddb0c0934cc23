using System.Globalization;
using System.Xml;
using Rowcast.Reporting;
using Rowcast.Xml;

namespace Rowcast.Reading.Xml;

/// <summary>
/// The first pass: finds a document's shape, which grows with its different paths and not with its length.
/// </summary>
internal sealed class XmlSurvey(SafeXml xml)
{
    /// <summary>The number of different paths of elements and attributes.</summary>
    public int Paths { get; private set; }

    /// <summary>Whether the top element has ended, so that a fault lies after it.</summary>
    public bool IsPastTop { get; private set; }

    /// <summary>Returns the document, whose one child is the top element.</summary>
    public Shape Run()
    {
        var document = new Shape();
        document.Enter();
        Shape current = document;
        XmlReader node = xml.Node;
        while (xml.Read())
        {
            switch (node.NodeType)
            {
                case XmlNodeType.Element:
                    bool isEmpty = node.IsEmptyElement;
                    Shape element = Meet(current, isAttribute: false);
                    while (node.MoveToNextAttribute())
                    {
                        if (Shape.IsData(node))
                        {
                            Meet(element, isAttribute: true);
                        }
                    }

                    current = isEmpty ? current : element;
                    break;
                case XmlNodeType.EndElement:
                    current = current.Parent!;
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    current.HasText = current.HasText || !xml.IsBlank();
                    break;
            }

            IsPastTop = current == document && !document.IsPlain;
        }

        return document;
    }

    private Shape Meet(Shape parent, bool isAttribute)
    {
        XmlReader node = xml.Node;
        Shape? shape = parent.Find(node, isAttribute);
        if (shape is null && ++Paths > Limits.Columns + Limits.Nesting)
        {
            throw xml.Fault(
                "too-many-columns",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"there are more than {Limits.Columns:N0} different elements and attributes, which is the limit"));
        }

        shape ??= parent.Add(node.Name, node.LocalName, node.NamespaceURI, isAttribute, xml.Line);
        shape.Enter();
        return shape;
    }
}
