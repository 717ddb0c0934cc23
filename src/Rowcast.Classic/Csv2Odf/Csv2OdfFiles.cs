using Rowcast.Reporting;

namespace Rowcast.Classic.Csv2Odf;

/// <summary>
/// The three files of a run. <c>-</c> is standard input, and without an output it is standard output.
/// </summary>
internal sealed record Csv2OdfFiles(string Csv, string Template, string? Output)
{
    /// <summary>
    /// Operands are the files that options do not name. The CSV and an XML output are known by their endings wherever
    /// they stand. The rest go by their order, and of two the first is the template only if its ending says so.
    /// </summary>
    public static Csv2OdfFiles Settle(string? csv, string? template, string? output, string[] operands)
    {
        List<string> rest = [.. operands];
        csv ??= Take(name => EndingOf(name) is ".CSV" or ".TSV");
        output ??= template is not null || rest.Exists(IsTemplate) ? Take(IsXml) : null;
        bool startsWithTemplate =
            template is null && (rest is [_] || (rest is [string first, _] && output is null && IsTemplate(first)));
        bool isOnlyOutput =
            template is not (null or "-") && output is null && rest is [string only] && IsTemplate(only);
        csv ??= startsWithTemplate || isOnlyOutput ? "-" : Take(_ => true) ?? "-";
        template ??= Take(_ => true) ?? throw Csv2OdfCommand.Info.Misuse("name a template");
        output ??= Take(_ => true);
        return rest is [string extra, ..]
            ? throw Csv2OdfCommand.Info.Misuse($"{VisibleText.Quote(extra)} is one file too many")
            : new Csv2OdfFiles(csv, template, output);

        string? Take(Predicate<string> fits)
        {
            string? found = rest.Find(fits);
            return found is not null && rest.Remove(found) ? found : null;
        }
    }

    public static bool IsXml(string? name) => EndingOf(name) == ".XML";

    public static bool IsTabbed(string name) => EndingOf(name) == ".TSV";

    private static bool IsTemplate(string name) => EndingOf(name)
        is ".ODS" or ".OTS" or ".ODT" or ".OTT" or ".XLSX" or ".XLSM" or ".XLTX" or ".XLTM"
        or ".DOCX" or ".DOCM" or ".DOTX" or ".DOTM" or ".HTML" or ".HTM";

    private static string? EndingOf(string? name) => Path.GetExtension(name)?.ToUpperInvariant();
}
