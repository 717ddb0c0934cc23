using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Templates.Calculation;

namespace Rowcast.Templates.Ods;

/// <summary>Reads a spreadsheet's settings for calculation. OpenDocument's defaults are not Excel's.</summary>
internal static class OdsRules
{
    private const string Meta = "meta.xml";

    public static BookRules Of(OdsDraft draft, DateTime now)
    {
        XElement? settings = draft.Sheets[0].Parent!.Element(OdfNames.Table + "calculation-settings");
        bool IsOn(string name, bool usually) =>
            (string?)settings?.Attribute(OdfNames.Table + name) is { } value ? value == "true" : usually;
        string? dayZero =
            (string?)settings?.Element(OdfNames.Table + "null-date")?.Attribute(OdfNames.Table + "date-value");
        return new BookRules(now)
        {
            IsCaseSensitive = IsOn("case-sensitive", usually: true),
            MatchesWholeCells = IsOn("search-criteria-must-apply-to-whole-cell", usually: true),
            Patterns = IsOn("use-wildcards", usually: false) ? Patterns.Wildcards
                : IsOn("use-regular-expressions", usually: true) ? Patterns.RegularExpressions
                : Patterns.None,
            IsEnglish = LanguageOf(draft.Package) is null or "en" or "zxx" or "none",
            TrustsSavedZeros = ElementsOf(draft.Package, Meta)
                .Any(about => about.Name.LocalName == "generator" && about.Value.Contains("Office")),
            Obstacle = IsOn("precision-as-shown", usually: false) ? BookRules.PrecisionAsShown
                : dayZero is null or "1899-12-30" ? null
                : "is in a spreadsheet that counts its days from an unusual date",
        };
    }

    private static string? LanguageOf(TemplatePackage package) => ElementsOf(package, OdfPackage.Styles)
        .Where(style => style.Name == OdfNames.Style + "default-style"
            && (string?)style.Attribute(OdfNames.Style + "family") == "table-cell")
        .Elements()
        .Attributes(OdfNames.Fo + "language")
        .FirstOrDefault()?.Value;

    private static IEnumerable<XElement> ElementsOf(TemplatePackage package, string part) =>
        package.Has(part) ? package.Xml(part).Descendants() : [];
}
