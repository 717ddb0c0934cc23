using System.Xml.Linq;

namespace Rowcast.Office;

internal static class XmlNodes
{
    /// <summary>
    /// Removes many elements in one pass over each parent. To remove one alone takes a walk past all the siblings
    /// before it.
    /// </summary>
    public static void RemoveTogether(IEnumerable<XElement> elements)
    {
        foreach (IGrouping<XElement, XElement> siblings in elements.Where(element => element.Parent is not null)
            .ToLookup(element => element.Parent!))
        {
            siblings.Key.ReplaceNodes(siblings.Key.Nodes().Except(siblings).ToArray());
        }
    }
}
