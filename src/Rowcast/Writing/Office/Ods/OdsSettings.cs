using Rowcast.Office.Odf;
using Rowcast.Writing.Xml;

namespace Rowcast.Writing.Office.Ods;

/// <summary>
/// The part that freezes each sheet's header. OpenDocument leaves that to each program, and these are LibreOffice's
/// settings.
/// </summary>
internal static class OdsSettings
{
    public const string Name = "settings.xml";

    public static string Frozen(IEnumerable<string> sheets)
    {
        string pane = Item("VerticalSplitMode", "short", "2") + Item("VerticalSplitPosition", "int", "1")
            + Item("ActiveSplitRange", "short", "2")
            + Item("PositionTop", "int", "0") + Item("PositionBottom", "int", "1");
        return OdfPackage.Root("document-settings")
            + $"<office:settings xmlns:config=\"{OdfNames.Config}\" xmlns:ooo=\"http://openoffice.org/2004/office\">"
            + "<config:config-item-set config:name=\"ooo:view-settings\">"
            + "<config:config-item-map-indexed config:name=\"Views\"><config:config-item-map-entry>"
            + Item("ViewId", "string", "view1") + "<config:config-item-map-named config:name=\"Tables\">"
            + string.Concat(sheets.Select(sheet =>
                $"<config:config-item-map-entry "
                    + $"config:name=\"{XmlEscaper.Attribute.Escape(sheet)}\">{pane}</config:config-item-map-entry>"))
            + "</config:config-item-map-named></config:config-item-map-entry></config:config-item-map-indexed></config:config-item-set>"
            + "</office:settings></office:document-settings>";
    }

    private static string Item(string name, string type, string value) =>
        $"<config:config-item config:name=\"{name}\" config:type=\"{type}\">{value}</config:config-item>";
}
