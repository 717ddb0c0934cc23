using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Writing.Xml;

namespace Rowcast.Writing.Office.Ods;

/// <summary>All of a fresh spreadsheet but its sheets.</summary>
internal sealed class OdsBook(DocumentBrief brief, string sheet, Stream output, OdsStyles styles)
    : FreshBook(brief, sheet, output)
{
    /// <summary>The sheets that have a header, each with its place among all and its last cell.</summary>
    private readonly List<(string Name, int Index, CellAddress Last)> _headed = [];
    private int _sheets;

    /// <summary>Is told of each sheet that has been written, and of its last cell if it has a header.</summary>
    public void List(string name, CellAddress? last)
    {
        if (last is { } cell)
        {
            _headed.Add((name, _sheets, cell));
        }

        _sheets++;
    }

    protected override void Begin()
    {
        OdfPackage.Begin(Package, OdfPackage.Spreadsheet);
        Package.Append($"{OdfPackage.Root("document-content")}{styles.Automatic}<office:body><office:spreadsheet>");
    }

    protected override FreshSheet CreateSheet(WriterContext context, int table, string name) =>
        new OdsWriter(this, name, context, styles, table);

    protected override void End()
    {
        string filters = _headed.Count == 0
            ? ""
            : $"<table:database-ranges>{string.Concat(_headed.Select(Filter))}</table:database-ranges>";
        Package.Append($"{filters}</office:spreadsheet></office:body></office:document-content>");
        (string, string)[] settings =
            _headed.Count == 0 ? [] : [(OdsSettings.Name, OdsSettings.Frozen(_headed.Select(own => own.Name)))];
        OdfPackage.End(Package, OdfPackage.Spreadsheet, [(OdfPackage.Styles, OdsStyles.Part), .. settings]);
    }

    /// <summary>
    /// A range with this kind of name is its sheet's own filter, and is not listed among the user's ranges.
    /// </summary>
    private static string Filter((string Name, int Index, CellAddress Last) sheet)
    {
        string name = XmlEscaper.Attribute.Escape(FormulaText.Quote(sheet.Name));
        return FormattableString.Invariant($"<table:database-range table:name=\"__Anonymous_Sheet_DB__{sheet.Index}\"")
            + $" table:display-filter-buttons=\"true\" table:target-range-address=\"{name}.A1:{name}.{sheet.Last}\"/>";
    }
}
