namespace Rowcast.Templates.Formulas;

internal enum FormulaSyntax
{
    /// <summary>Excel's formulas, and its lists of ranges such as <c>A1:B2 D4</c>.</summary>
    A1,

    /// <summary>
    /// OpenDocument's formulas and conditions, whose references stand in brackets: <c>of:=SUM([.E3:.E4])</c>.
    /// </summary>
    OpenFormula,

    /// <summary>OpenDocument's lists of ranges: <c>Sales.E3:Sales.E4 'My sheet'.A1</c>.</summary>
    OdfAddresses,
}
