using System.Text;
using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Values;
using Rowcast.Writing.Office;
using Rowcast.Writing.Office.Ods;

namespace Rowcast.Templates.Ods;

/// <summary>A template's cell styles, as far as they say how values are shown.</summary>
internal sealed class CellStyles
{
    public static readonly XName DefaultStyleName = OdfNames.Table + "default-cell-style-name";

    private static readonly XName Name = OdfNames.Style + "name";
    private static readonly XName DataStyleName = OdfNames.Style + "data-style-name";
    private static readonly XName ParentName = OdfNames.Style + "parent-style-name";
    private static readonly XName Family = OdfNames.Style + "family";

    private readonly XElement _content;
    private readonly Dictionary<string, XElement> _cellStyles = [];
    private readonly Dictionary<string, XElement> _dataStyles = [];
    private readonly Dictionary<(string? Style, ValueLook Look), string> _added = [];

    public CellStyles(XDocument content, XDocument? styles)
    {
        _content = content.Root!;
        IEnumerable<XElement> common = styles?.Root!.Elements(OdfNames.Office + "styles") ?? [];
        foreach (XElement style in common.Concat(_content.Elements(OdfNames.Office + "automatic-styles")).Elements())
        {
            if ((string?)style.Attribute(Name) is { } name
                && (style.Name.Namespace == OdfNames.Number || (string?)style.Attribute(Family) == "table-cell"))
            {
                (style.Name.Namespace == OdfNames.Number ? _dataStyles : _cellStyles)[name] = style;
            }
        }
    }

    /// <summary>The value type that a cell style's number format is for, or null for the general format.</summary>
    public string? ValueTypeOf(string? cellStyle)
    {
        XElement? format = FormatOf(cellStyle);
        return format?.Name.LocalName switch
        {
            null => null,
            "number-style" => IsGeneral(format) ? null : "float",
            "text-style" => "string",
            string kind => kind.Replace("-style", "", StringComparison.Ordinal),
        };
    }

    /// <summary>Whether it shows hours past 24.</summary>
    public bool IsElapsed(string? cellStyle) => FormatOf(cellStyle) is { } format
        && (string?)format.Attribute(OdfNames.Number + "truncate-on-overflow") == "false"
        && format.Element(OdfNames.Number + "hours") is not null;

    /// <summary>A property that a style has or inherits.</summary>
    public string? PropertyOf(string? cellStyle, XName property)
    {
        string name = cellStyle ?? "Default";
        for (int depth = 0; depth <= _cellStyles.Count && _cellStyles.GetValueOrDefault(name) is { } style; depth++)
        {
            if (style.Elements().Attributes(property).FirstOrDefault() is { } own)
            {
                return own.Value;
            }

            name = (string?)style.Attribute(ParentName) ?? "";
        }

        return null;
    }

    public ShownUnit UnitOf(string? cellStyle)
    {
        string? type = ValueTypeOf(cellStyle);
        string? symbol = type == "percentage" ? "%" : FormatOf(cellStyle)?.Elements()
            .Select(part => part.Value.Trim())
            .FirstOrDefault(text => Currencies.Include(Encoding.UTF8.GetBytes(text)));
        return new ShownUnit(IsGeneral: type is not ("float" or "percentage" or "currency"), symbol);
    }

    /// <summary>
    /// Adds a style that is like <paramref name="cellStyle"/> but has another look, and returns its name.
    /// </summary>
    public string AddFormat(string? cellStyle, ValueLook look)
    {
        if (_added.TryGetValue((cellStyle, look), out string? known))
        {
            return known;
        }

        XElement automatic = OdfPackage.AutomaticStyles(_content);

        // An automatic style cannot be a parent, so it is copied.
        XElement style = _cellStyles.GetValueOrDefault(cellStyle ?? "") is { } model && model.Parent == automatic
            ? new XElement(model)
            : new XElement(
                OdfNames.Style + "style",
                new XAttribute(Family, "table-cell"),
                cellStyle is null ? null : new XAttribute(ParentName, cellStyle));
        string formatName = FreeName("N", _dataStyles.ContainsKey);
        XElement[] formats =
        [
            .. XElement.Parse(
                $"<styles {OdfNames.Declarations}>{DataStyles.For(look, formatName)}</styles>",
                LoadOptions.PreserveWhitespace).Elements(),
        ];
        Array.ForEach(formats, format => _dataStyles[format.Attribute(Name)!.Value] = format);
        style.SetAttributeValue(DataStyleName, formatName);
        string name = Register(style, "ce", _cellStyles);
        automatic.Add(formats, style);
        return _added[(cellStyle, look)] = name;
    }

    /// <summary>A name for a style that is added to a template.</summary>
    public static string FreeName(string prefix, Func<string, bool> isTaken) =>
        Enumerable.InfiniteSequence(1, 1).Select(number => $"{prefix}-data{number}").First(name => !isTaken(name));

    private static string Register(XElement style, string prefix, Dictionary<string, XElement> styles)
    {
        string name = FreeName(prefix, styles.ContainsKey);
        style.SetAttributeValue(Name, name);
        styles[name] = style;
        return name;
    }

    private XElement? FormatOf(string? cellStyle)
    {
        XElement? format = null;
        for (int depth = 0; format is null && depth <= _cellStyles.Count; depth++)
        {
            if (_cellStyles.GetValueOrDefault(cellStyle ?? "") is not { } style)
            {
                break;
            }

            format = _dataStyles.GetValueOrDefault((string?)style.Attribute(DataStyleName) ?? "");
            cellStyle = (string?)style.Attribute(ParentName);
        }

        // A format of several sections is stored as its last, which may be the one for text, with links to the others.
        XAttribute? first = format?.Element(OdfNames.Style + "map")?.Attribute(OdfNames.Style + "apply-style-name");
        return _dataStyles.GetValueOrDefault(first?.Value ?? "") ?? format;
    }

    private static bool IsGeneral(
        XElement format) => format.Elements().ToList() is [{ Name.LocalName: "number" } number]
        && number.Attributes()
            .All(attribute => attribute.Name.LocalName == "min-integer-digits" && attribute.Value == "1");
}
