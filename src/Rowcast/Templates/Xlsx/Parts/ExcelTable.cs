using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Reporting;
using Rowcast.Templates.Calculation;
using Rowcast.Templates.Formulas;
using Rowcast.Writing.Office;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>A table on a sheet, with its place and names as the template has them.</summary>
internal sealed class ExcelTable
{
    private const int LongestName = 255;

    private readonly TemplatePackage _package;
    private readonly XElement _root;
    private readonly XElement[] _columns;
    private readonly string[] _newNames;

    public ExcelTable(TemplatePackage package, string part)
    {
        (_package, _root) = (package, package.Xml(part).Root!);
        Name = (string?)_root.Attribute("displayName") ?? (string?)_root.Attribute("name") ?? "";
        (First, Last) = CellAddress.TryParseRange(
            (string?)_root.Attribute("ref"), out CellAddress first, out CellAddress last)
            ? (first, last)
            : throw package.Damaged($"the table {VisibleText.Quote(Name)} has no range");
        HeaderRows = PartXml.Number(_root.Attribute("headerRowCount")) ?? 1;
        TotalsRows = PartXml.Number(_root.Attribute("totalsRowCount")) ?? 0;
        _columns = _root.All("tableColumn");
        ColumnNames = [.. _columns.Select(column => CharacterCodes.Decode((string?)column.Attribute("name") ?? ""))];
        CalculatedFormulas =
            [.. _columns.Select(column => column.Children("calculatedColumnFormula").FirstOrDefault()?.Value)];
        _newNames = [.. ColumnNames];
    }

    public string Name { get; }

    /// <summary>The top left cell, in the header if there is one.</summary>
    public CellAddress First { get; }

    /// <summary>The bottom right cell, in the totals row if there is one.</summary>
    public CellAddress Last { get; }

    public Area WithoutTotals => new(First.Row, First.Column, Last.Row - TotalsRows, Last.Column);

    public int HeaderRows { get; }

    public int TotalsRows { get; }

    /// <summary>From the table's first column on.</summary>
    public IReadOnlyList<string> ColumnNames { get; }

    /// <summary>
    /// For each column, the formula of its first data row if it is a calculated column, or else null.
    /// </summary>
    public IReadOnlyList<string?> CalculatedFormulas { get; }

    /// <summary>With the names that its columns have now.</summary>
    public BookTable On(string sheet) =>
        new(Name, sheet, WithoutTotals with { Bottom = Last.Row }, HeaderRows, TotalsRows, _newNames);

    /// <summary>What a column of the template is called now; null if its name has not changed.</summary>
    public string? NewNameOf(string name) =>
        ColumnNames.Zip(_newNames)
            .FirstOrDefault(
                names =>
                    names.First != names.Second && names.First.Equals(name, StringComparison.OrdinalIgnoreCase)).Second;

    /// <summary>
    /// Takes names by the sheet's column, and changes those that Excel would refuse: empty, too long or repeated.
    /// </summary>
    public void RenameColumns(IDictionary<int, string> names)
    {
        HashSet<string> taken = new(
            _newNames.Where((_, index) => !names.ContainsKey(First.Column + index)), StringComparer.OrdinalIgnoreCase);
        for (int index = 0; index < _columns.Length; index++)
        {
            if (names.TryGetValue(First.Column + index, out string? wanted))
            {
                string stem = string.IsNullOrWhiteSpace(wanted) ? $"Column{index + 1}" : wanted;
                string name = Sheets.Shortened(stem, "", LongestName);
                for (int number = 2; !taken.Add(name); number++)
                {
                    name = Sheets.Shortened(stem, $"{number}", LongestName);
                }

                names[First.Column + index] = _newNames[index] = name;
                _columns[index].SetAttributeValue("name", CharacterCodes.EncodeName(name));
            }
        }
    }

    /// <summary>
    /// Excel repairs a table whose names and labels differ from its cells, so they get the same replacements.
    /// </summary>
    public void ReplacePlaceholders(Func<string, string> replace)
    {
        RenameColumns(_newNames.Index().Where(name => replace(name.Item) != name.Item)
            .ToDictionary(name => First.Column + name.Index, name => replace(name.Item)));
        foreach (XElement column in _columns)
        {
            column.Change("totalsRowLabel", label => CharacterCodes.EncodeName(replace(CharacterCodes.Decode(label))));
        }
    }

    public void Update(SheetMove move, Func<string, string> rename)
    {
        RowMoves rows = move.Rows.In(First.Column, Last.Column);
        if (rows.Removes(First.Row))
        {
            throw _package.Fault(
                $"the table {VisibleText.Quote(Name)} starts in row {First.Row + 1}, which is deleted; "
                + "move the table down");
        }

        RowChange? pattern = rows.Changes
            .FirstOrDefault(change => !change.IsSeenFromSide && WithoutTotals.HasRow(change.PatternRow));

        // A table whose totals stand beside a pattern row ends in the first of the new rows, as its filter does above.
        SheetMove ranges =
            TotalsRows > 0 && rows.PatternAt(Last.Row) is { } beside ? move.WithoutGrowthOf([beside.Source]) : move;
        foreach (XElement ranged in _root.All("autoFilter", "sortState", "sortCondition").Prepend(_root))
        {
            ranged.Change("ref", range => ranges.Formula(range, FormulaRole.Range));
        }

        foreach (XElement formula in _root.All("calculatedColumnFormula", "totalsRowFormula"))
        {
            formula.Change(text => pattern is not null && formula.Name.LocalName == "calculatedColumnFormula"
                ? move.CopiedFormula(rename(text), pattern)
                : move.Formula(rename(text), FormulaRole.Cell));
        }

        // This marks a table's one row as the blank row of an empty table.
        if (pattern is not null)
        {
            _root.Attribute("insertRow")?.Remove();
        }
    }
}
