using System.Globalization;
using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Xlsx;

namespace Rowcast.Templates.Xlsx;

/// <summary>A workbook's cell styles: what their number formats are, and variants of them with another.</summary>
internal sealed class CellStyles(TemplatePackage package, string workbookPart)
{
    private const int FirstCustomFormat = 164;

    private readonly Dictionary<(int Style, string Code), int> _variants = [];
    private readonly Dictionary<(int Style, int Id), int> _variantsById = [];
    private XElement? _root =
        Relationships.Of(package, workbookPart).FirstOrDefault(link => link.Kind == "styles") is { } link
        ? package.Xml(link.Target).Root
        : null;

    public NumberFormat FormatOf(int style)
    {
        int id = FormatIdOf(style);
        return Items("numFmts").LastOrDefault(format => PartXml.Number(format.Attribute("numFmtId")) == id)?.Attribute(
            "formatCode") is { } code
            ? NumberFormat.Parse(code.Value)
            : NumberFormat.BuiltIn(id);
    }

    /// <summary>0 is the general format, and 49 that for text.</summary>
    public int FormatIdOf(int style) =>
        PartXml.Number(Items("cellXfs").ElementAtOrDefault(style)?.Attribute("numFmtId")) ?? 0;

    public bool Wraps(int style) =>
        Items("cellXfs").ElementAtOrDefault(style)?.Children("alignment").Attributes("wrapText")
            .Any(PartXml.IsTrue) == true;

    /// <summary>In points.</summary>
    public double TypeSizeOf(int style)
    {
        const double Usual = 11;
        int font = PartXml.Number(Items("cellXfs").ElementAtOrDefault(style)?.Attribute("fontId")) ?? 0;
        string? size =
            Items("fonts").ElementAtOrDefault(font)?.Children("sz").Attributes("val").FirstOrDefault()?.Value;
        return double.TryParse(size, CultureInfo.InvariantCulture, out double points) && points >= 1 ? points : Usual;
    }

    /// <summary>The index of a style that differs from this one only in its number format.</summary>
    public int WithFormat(int style, string code)
    {
        if (!_variants.TryGetValue((style, code), out int index))
        {
            _root ??= AddPart();
            int id = Items("numFmts").Concat(Items("dxfs").Elements())
                .Select(format => PartXml.Number(format.Attribute("numFmtId")) + 1 ?? 0)
                .Append(FirstCustomFormat).Max();
            if (_root.Element(_root.Name.Namespace + "numFmts") is null)
            {
                _root.AddFirst(new XElement(_root.Name.Namespace + "numFmts"));
            }

            Append(
                "numFmts",
                new XElement(
                    _root.Name.Namespace + "numFmt",
                    new XAttribute("numFmtId", id),
                    new XAttribute("formatCode", code)));
            _variants[(style, code)] = index = WithFormatId(style, id);
        }

        return index;
    }

    /// <summary>The same for a format that the workbook has.</summary>
    public int WithFormatId(int style, int id)
    {
        if (!_variantsById.TryGetValue((style, id), out int index))
        {
            var variant = new XElement(
                Items("cellXfs").ElementAtOrDefault(style)
                    ?? throw package.Damaged("a cell has a style that the workbook lacks"));
            variant.SetAttributeValue("numFmtId", id);
            variant.SetAttributeValue("applyNumberFormat", 1);
            _variantsById[(style, id)] = index = Append("cellXfs", variant);
        }

        return index;
    }

    private IEnumerable<XElement> Items(string list) => _root?.Elements(_root.Name.Namespace + list).Elements() ?? [];

    private int Append(string list, XElement item)
    {
        XElement parent = _root!.Element(_root.Name.Namespace + list)!;
        parent.Add(item);
        int count = parent.Elements().Count();
        parent.SetAttributeValue("count", count);
        return count - 1;
    }

    /// <summary>A workbook need not have styles, and those that small libraries write often do not.</summary>
    private XElement AddPart()
    {
        const string Name = "rowcastStyles";
        string part = $"{workbookPart[..(workbookPart.LastIndexOf('/') + 1)]}{Name}.xml";
        package.Set(part, $"""
            <styleSheet xmlns="{package.Xml(workbookPart).Root!.Name.NamespaceName}">
            <fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>
            <fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
            <borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf xfId="0"/></cellXfs></styleSheet>
            """);
        XElement sheet = Relationships.Of(package, workbookPart).First(link => link.Kind == "worksheet").Element;
        string type = sheet.Attribute("Type")!.Value[..^"worksheet".Length] + "styles";
        sheet.Parent!.Add(
            new XElement(
                sheet.Name,
                new XAttribute("Id", Name),
                new XAttribute("Type", type),
                new XAttribute("Target", $"{Name}.xml")));
        ContentTypes.Add(package, part, "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml");
        return package.Xml(part).Root!;
    }
}
