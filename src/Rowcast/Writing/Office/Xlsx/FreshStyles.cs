using Rowcast.Office;
using Rowcast.Writing.Xml;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>
/// The cell styles of a fresh workbook: a few fixed ones, then one for each number format that a column needs.
/// </summary>
internal sealed class FreshStyles
{
    public const int General = 0, Wrapped = 3;

    private const int Header = 1, RightHeader = 2, CentredHeader = 4, FirstNumberStyle = 5, FirstCustomFormat = 164;

    private readonly List<(string Code, bool IsCentred)> _formats = [];

    public static int HeaderFor(ColumnType type) => type switch
    {
        ColumnType.Text => Header,
        ColumnType.Number => RightHeader,
        _ => CentredHeader,
    };

    public int For(ValueLook look)
    {
        if (FormatCodes.For(look) is not { } code)
        {
            return General;
        }

        (string, bool) format = (XmlEscaper.Attribute.Escape(code), look.Type != ColumnType.Number);
        if (!_formats.Contains(format))
        {
            _formats.Add(format);
        }

        return FirstNumberStyle + _formats.IndexOf(format);
    }

    public string ToXml()
    {
        string[] styles =
        [
            Style(0, ""),
            Style(0, " wrapText=\"1\"", isHeader: true),

            // The indent keeps the name clear of the filter's button.
            Style(0, " horizontal=\"right\" indent=\"2\" wrapText=\"1\"", isHeader: true),
            Style(0, " wrapText=\"1\""),
            Style(0, " horizontal=\"center\" wrapText=\"1\"", isHeader: true),
            .. _formats.Select(
                (format, index) => Style(FirstCustomFormat + index, format.IsCentred ? " horizontal=\"center\"" : "")),
        ];
        string formats = string.Concat(
            _formats.Select(
                (format, index) => $"""<numFmt numFmtId="{FirstCustomFormat + index}" formatCode="{format.Code}"/>"""));
        return $"""
            {OpenXml.Declaration}
            <styleSheet xmlns="{FreshWorkbook.Namespace}">
            <numFmts count="{_formats.Count}">{formats}</numFmts>
            <fonts count="2"><font>{Font("FF000000")}</font><font><b/>{Font("FFFFFFFF")}</font></fonts>
            <fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
            <fill><patternFill patternType="solid"><fgColor rgb="FF1F3A5F"/><bgColor indexed="64"/></patternFill></fill></fills>
            <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
            <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"><alignment vertical="top"/></xf></cellStyleXfs>
            <cellXfs count="{styles.Length}">{string.Concat(styles)}</cellXfs>
            <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
            </styleSheet>
            """;
    }

    private static string Font(string colour) =>
        $"""<sz val="11"/><color rgb="{colour}"/><name val="Calibri"/><family val="2"/>""";

    private static string Style(int format, string alignment, bool isHeader = false) =>
        $"<xf numFmtId=\"{format}\" fontId=\"{(isHeader ? 1 : 0)}\" fillId=\"{(isHeader ? 2 : 0)}\" borderId=\"0\" "
            + $"xfId=\"0\""
        + (isHeader ? " applyFont=\"1\" applyFill=\"1\"" : format > 0 ? " applyNumberFormat=\"1\"" : "")
        + $" applyAlignment=\"1\"><alignment vertical=\"top\"{alignment}/></xf>";
}
