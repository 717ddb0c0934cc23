using Rowcast.Office.Odf;
using static System.FormattableString;

namespace Rowcast.Writing.Office.Ods;

/// <summary>
/// The look of a fresh spreadsheet. A column's style is the default of its cells, so that the rows need name none.
/// </summary>
internal sealed class OdsStyles(SheetColumn[][] tables)
{
    /// <summary>The width of a digit in the font, and a little more.</summary>
    public const decimal PointsPerDigit = 5.7m;

    private readonly List<(ValueLook Look, bool Wraps)> _cells =
        [.. tables.SelectMany(columns => columns).Select(column => (column.Look, column.Wraps)).Distinct()];

    /// <summary>The part with the style that all others start from.</summary>
    public static string Part =>
        OdfPackage.Root("document-styles")
        + "<office:styles><style:style style:name=\"Default\" style:family=\"table-cell\">"
        + "<style:table-cell-properties style:vertical-align=\"top\"/><style:text-properties fo:font-family=\"Arial\" "
        + "fo:font-size=\"10pt\"/>"
        + "</style:style></office:styles></office:document-styles>";

    /// <summary>The styles of the columns and cells, for the content.</summary>
    public string Automatic =>
        "<office:automatic-styles>"
        + string.Concat(
            tables.SelectMany(columns => columns, (_, column) => column.Width).Distinct().Select(ColumnStyle))
        + string.Concat(_cells.Select((cell, index) => CellStyle(index, cell.Look, cell.Wraps)))
        + HeaderStyle("heading", "start") + HeaderStyle("numberHeading", "end")
        + "</office:automatic-styles>";

    public string ColumnsOf(int table) => tables[table] is []
        ? "<table:table-column/>"
        : string.Concat(tables[table].Select(column =>
            Invariant($"<table:table-column table:style-name=\"co{column.Width}\"")
            + Invariant($" table:default-cell-style-name=\"ce{_cells.IndexOf((column.Look, column.Wraps))}\"/>")));

    /// <summary>A name stands over its values, and all but text are set to the right.</summary>
    public string HeaderOf(int table, int column) =>
        tables[table][column].Look.Type == ColumnType.Text ? "heading" : "numberHeading";

    private static string ColumnStyle(int width) =>
        Invariant($"<style:style style:name=\"co{width}\" style:family=\"table-column\">")
        + Invariant(
            $"<style:table-column-properties style:column-width=\"{width * PointsPerDigit}pt\"/></style:style>");

    /// <summary>The margin on the right keeps a name clear of the filter's button.</summary>
    private static string HeaderStyle(string name, string alignment) =>
        $"<style:style style:name=\"{name}\" style:family=\"table-cell\" style:parent-style-name=\"Default\">"
        + "<style:table-cell-properties fo:background-color=\"#dce4f2\" fo:border-bottom=\"0.75pt solid #1f3864\" "
        + "style:text-align-source=\"fix\""
        + " style:vertical-align=\"bottom\" fo:padding-right=\"14pt\"/>"
        + $"<style:paragraph-properties fo:text-align=\"{alignment}\"/><style:text-properties "
        + $"{OdfNames.Bold}/></style:style>";

    private static string CellStyle(int index, ValueLook look, bool wraps)
    {
        string name = Invariant($"N{index}");
        string? format = DataStyles.For(look, name);
        return format
            + Invariant(
                $"<style:style style:name=\"ce{index}\" style:family=\"table-cell\" style:parent-style-name=\"Default\"")
            + (format is null ? ">" : $" style:data-style-name=\"{name}\">")
            + (wraps ? "<style:table-cell-properties fo:wrap-option=\"wrap\"/>" : "") + "</style:style>";
    }
}
