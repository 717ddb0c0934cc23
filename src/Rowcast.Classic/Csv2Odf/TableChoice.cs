using Rowcast.Templates;
using Rowcast.Templates.Planning;

namespace Rowcast.Classic.Csv2Odf;

/// <summary>
/// The tables among which <c>-t</c> chooses: all of a template's, or a page's nested <c>div</c> elements.
/// </summary>
internal sealed class TableChoice(Template template, bool onlyDivs)
{
    private readonly int[] _indexes =
        [.. Enumerable.Range(0, template.Tables.Count)
            .Where(index => !onlyDivs || template.Tables[index].IsImprovised)];

    /// <summary>The text of the top left cell, which may hold options.</summary>
    public static string FirstCell(TemplateTable table) =>
        (from row in table.Rows
         where row.Cells is [{ Column: 0 } cell, ..] && cell.RowsAbove == row.Index
         select row.Cells[0].Text).FirstOrDefault("");

    /// <summary>The chosen table's index among all of the template's.</summary>
    public int IndexOf(Csv2OdfOptions options)
    {
        TemplateTable[] tables = Array.ConvertAll(_indexes, index => template.Tables[index]);
        return _indexes[Planner.ChooseTable(tables, template.File, options.Text(Csv2OdfOptions.Table) ?? "1", "-t")];
    }

    public int NumberOf(int index) => Array.IndexOf(_indexes, index) + 1;
}
