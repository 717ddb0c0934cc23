using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Templates.Ods;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Xlsx;

namespace Rowcast.Tests.Templates.Calculation;

/// <summary>
/// A cell as a program that does not calculate finds it. A truth value is 1 or 0, and an error is text.
/// </summary>
internal sealed record StoredCell(object? Value, string? Formula)
{
    public override string ToString() =>
        Value is double number ? number.ToString("G12", CultureInfo.InvariantCulture) : (string?)Value ?? "";
}

/// <summary>Reads the values that an xlsx or ods file stores in its first sheet.</summary>
internal static class StoredCells
{
    public static Dictionary<CellAddress, StoredCell> Of(byte[] book) =>
        OfficeFiles.Parts(book).ContainsKey(OdfPackage.Content) ? OfOds(book) : OfXlsx(book);

    /// <summary>Each row that has a cell, with bars between its values.</summary>
    public static string[] StoredRows(this Converted filled) =>
    [
        .. from cell in Of(filled.Bytes)
           group cell by cell.Key.Row into row
           let cells = row.ToDictionary(cell => cell.Key.Column, cell => cell.Value)
           let text = string.Join('|', Enumerable.Range(0, cells.Keys.Max() + 1).Select(cells.GetValueOrDefault))
           where text.Trim('|').Length > 0
           select text.TrimEnd('|'),
    ];

    /// <summary>A copy that has to be calculated.</summary>
    public static byte[] WithoutResults(byte[] book)
    {
        string part =
            OfficeFiles.Parts(book).ContainsKey(OdfPackage.Content) ? OdfPackage.Content : Workbooks.SheetPart;
        XElement root = OfficeFiles.Xml(book, part);
        root.All("f").SelectMany(formula => formula.ElementsAfterSelf()).Remove();
        root.Descendants().Attributes(OdfTable.Formula).ToList().ForEach(formula => SheetGrid.Empty(formula.Parent!));
        return book.With(part, _ => root.ToString(SaveOptions.DisableFormatting));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Dictionary<CellAddress, StoredCell> OfXlsx(byte[] book)
    {
        const string Shared = "xl/sharedStrings.xml";
        string[] texts = OfficeFiles.Parts(book).ContainsKey(Shared)
            ? [.. OfficeFiles.Xml(book, Shared).Elements().Select(item => item.Value)]
            : [];
        return OfficeFiles.Xml(book, Workbooks.SheetPart).All("c").ToDictionary(
            cell => Area.Parse(cell.Attribute("r")!.Value) is { } area ? new CellAddress(area.Top, area.Left) : default,
            cell => new StoredCell(ValueOf(cell), cell.All("f").SingleOrDefault()?.Value));

        object? ValueOf(XElement cell) =>
            (cell.Attribute("t")?.Value, cell.All("v").Concat(cell.All("is")).SingleOrDefault()?.Value) switch
            {
                (_, null) => null,
                ("s", string index) => texts[(int)Number(index)],
                ("str" or "inlineStr" or "e", string text) => text,
                (_, string number) => Number(number),
            };
    }

    private static Dictionary<CellAddress, StoredCell> OfOds(byte[] book)
    {
        XElement sheet = OfficeFiles.Xml(book, OdfPackage.Content).All("table").First();
        return (from row in SheetGrid.Rows(sheet)
                from cell in SheetGrid.Cells(row.Element)
                let stored = new StoredCell(ValueOf(cell.Element), cell.Element.Attribute(OdfTable.Formula)?.Value)
                where stored != new StoredCell(null, null)
                from index in Enumerable.Range(row.Start, row.Count)
                from column in Enumerable.Range(cell.Start, cell.Count)
                select (new CellAddress(index, column), stored)).ToDictionary();

        static object? ValueOf(XElement cell)
        {
            string Stored(string name) => cell.Attribute(OdfNames.Office + name)!.Value;
            return cell.Attribute(OdfNames.Office + "value-type")?.Value switch
            {
                null => null,
                "string" => OdfParagraphs.ReadCell(cell),
                "boolean" => Stored("boolean-value") == "true" ? 1.0 : 0.0,
                "date" =>
                    (DateTime.Parse(Stored("date-value"), CultureInfo.InvariantCulture) - OdfTime.DayZero).TotalDays,
                "time" => XmlConvert.ToTimeSpan(Stored("time-value")).TotalDays,
                _ => Number(Stored("value")),
            };
        }
    }
}
