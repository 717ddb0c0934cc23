using System.Globalization;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>An insertion whose number of rows is known, as it is seen from one sheet or, with no <c>Sheet</c>, from the workbook.</summary>
internal sealed record SheetMove(RowInsertion Insertion, long Rows, string? Sheet)
{
    public bool IsOnFilledSheet => Insertion.IsOn(Sheet);

    public string Formula(string text, FormulaRole role) => MovedFormula.Compile(text, FormulaSyntax.A1, role, Sheet, Insertion).Render(Rows);

    /// <summary>For what must stay on the first of the new rows.</summary>
    public SheetMove WithoutGrowth() => this with { Rows = 1 };

    /// <summary>The references of a formula that take in the pattern row.</summary>
    public IEnumerable<Reference> OnPatternRow(string text) =>
        from reference in A1Formula.Tokenise(text).OfType<Reference>()
        let rows = new[] { reference.First.Row, (reference.Second ?? reference.First).Row }
        where Insertion.IsOn(reference.Sheet ?? Sheet) && rows.Min() <= Insertion.PatternRow && Insertion.PatternRow <= rows.Max()
        select reference;

    public bool Drops(int? row) => IsOnFilledSheet && Insertion.DropsFirstRow && row == 0;

    /// <summary>How far something that starts in this row goes down.</summary>
    public long Distance(int row) => IsOnFilledSheet ? Math.Max(Insertion.NewRow(row, Rows), 0) - row : 0;

    /// <summary>A row's index, as text, after going down.</summary>
    public static string Lower(string row, long distance) =>
        PartXml.Number(row) is { } index && distance != 0
            ? Math.Clamp(index + distance, 0, SheetLimits.Rows - 1).ToString(CultureInfo.InvariantCulture)
            : row;

    /// <summary>Moves a range with its first row, and keeps its size.</summary>
    public string Block(string range) =>
        CellAddress.TryParseRange(range, out CellAddress first, out _) ? A1Formula.Translate(range, (int)Distance(first.Row), 0) : range;
}
