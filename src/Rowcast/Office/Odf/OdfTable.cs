using System.Globalization;
using System.Xml.Linq;

namespace Rowcast.Office.Odf;

/// <summary>The markup of a table, which is the same in a spreadsheet and in a text document.</summary>
internal static class OdfTable
{
    /// <summary>Far past any sheet's end, and low enough that sums of positions cannot overflow.</summary>
    public const int Farthest = 1 << 28;

    public static readonly XName Row = OdfNames.Table + "table-row";
    public static readonly XName Column = OdfNames.Table + "table-column";
    public static readonly XName Cell = OdfNames.Table + "table-cell";
    public static readonly XName CoveredCell = OdfNames.Table + "covered-table-cell";
    public static readonly XName RowsRepeated = OdfNames.Table + "number-rows-repeated";
    public static readonly XName ColumnsRepeated = OdfNames.Table + "number-columns-repeated";
    public static readonly XName RowsSpanned = OdfNames.Table + "number-rows-spanned";
    public static readonly XName ColumnsSpanned = OdfNames.Table + "number-columns-spanned";
    public static readonly XName Formula = OdfNames.Table + "formula";
    public static readonly XName StyleName = OdfNames.Table + "style-name";

    public static string NameOf(XElement table) => (string?)table.Attribute(OdfNames.Table + "name") ?? "";

    /// <summary>The value of an attribute that counts repeats or a span, which is 1 unless it says more.</summary>
    public static int Count(XElement element, XName attribute) =>
        long.TryParse((string?)element.Attribute(attribute), CultureInfo.InvariantCulture, out long count)
            ? (int)Math.Clamp(count, 1, Farthest)
            : 1;

    public static IEnumerable<XElement> Rows(XElement table) => Members(table, Row);

    public static IEnumerable<XElement> Columns(XElement table) => Members(table, Column);

    /// <summary>Also those that a merged one covers.</summary>
    public static IEnumerable<XElement> Cells(XElement row) => row.Elements().Where(IsCell);

    public static bool IsCell(XElement element) => element.Name == Cell || element.Name == CoveredCell;

    /// <summary>
    /// Header rows are printed on every page, so the pattern row and those after it leave that group.
    /// </summary>
    public static void LeaveHeaderRows(XElement pattern)
    {
        if (pattern.Parent is { Name.LocalName: "table-header-rows" } group)
        {
            XElement[] leaving = [pattern, .. pattern.ElementsAfterSelf()];
            XmlNodes.RemoveTogether(leaving);
            group.AddAfterSelf(leaving);
            if (!Rows(group).Any())
            {
                group.Remove();
            }
        }
    }

    /// <summary>Also removes the groups that this leaves empty, which would be invalid.</summary>
    public static void RemoveRows(params IEnumerable<XElement> rows)
    {
        XElement[] groups = [.. rows.Ancestors().Distinct().Where(IsGroup)];
        XmlNodes.RemoveTogether(rows);
        groups.Where(group => !Rows(group).Any()).Remove();
    }

    private static bool IsGroup(XElement element) =>
        element.Name.Namespace == OdfNames.Table && element.Name.LocalName
            is "table-row-group" or "table-header-rows" or "table-rows" or "table-column-group"
                or "table-header-columns" or "table-columns";

    private static IEnumerable<XElement> Members(XElement parent, XName name) =>
        parent.Elements()
            .SelectMany(child => child.Name == name ? [child] : IsGroup(child) ? Members(child, name) : []);
}
