namespace Rowcast.Templates.Formulas;

/// <summary>A name for a range or a formula. <paramref name="Sheet"/> is null if it holds on every sheet.</summary>
internal sealed record DefinedName(string Name, string? Sheet, string Formula, FormulaSyntax Syntax)
{
    /// <summary>A sheet's own name hides the workbook's.</summary>
    public static DefinedName? Find(IEnumerable<DefinedName> names, string name, string? sheet) => names
        .Where(defined => defined.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        .Where(defined => defined.Sheet?.Equals(sheet, StringComparison.OrdinalIgnoreCase) != false)
        .MinBy(defined => defined.Sheet is null);
}
