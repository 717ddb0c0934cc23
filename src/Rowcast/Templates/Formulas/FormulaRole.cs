namespace Rowcast.Templates.Formulas;

/// <summary>Where a formula stands, which decides which of its references grow with the pattern row.</summary>
internal enum FormulaRole
{
    /// <summary>
    /// Outside the pattern row. Ranges grow; a single cell does so only where a function takes a range.
    /// </summary>
    Cell,

    /// <summary>
    /// An array formula outside the pattern row. There the cells of <c>SUM(C3*D3)</c> are ranges too.
    /// </summary>
    ArrayCell,

    /// <summary>
    /// In the pattern row, and so copied down. Only a reference whose rows are all absolute can grow.
    /// </summary>
    PatternCell,

    /// <summary>
    /// Where a range is meant, so that a single cell grows too: a chart's series, a name, a target, a filter.
    /// </summary>
    Range,

    /// <summary>
    /// In a conditional format or validation. Relative references go with the target's first cell and never grow.
    /// </summary>
    Rule,
}
