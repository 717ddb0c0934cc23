using Rowcast.Office;
using Rowcast.Templates.Docx;
using Rowcast.Templates.Html;
using Rowcast.Templates.Ods;
using Rowcast.Templates.Odt;
using Rowcast.Templates.Xlsx;

namespace Rowcast.Templates;

/// <summary>The one table of the kinds of template, which are told apart by their content.</summary>
internal static class TemplateKinds
{
    private const string Kinds = "xlsx, xlsm, ods, docx, odt or html";

    /// <summary>Each kind of package, tried in turn. It gives null for a package of another kind.</summary>
    private static readonly Func<TemplatePackage, TemplateDraft?>[] Packages =
    [
        DocxDraft.Open,
        OdsDraft.Open,
        OdtDraft.Open,
        XlsxDraft.Open,
    ];

    public static TemplateDraft Open(byte[] bytes, string file) => bytes switch
    {
        [(byte)'P', (byte)'K', < 0x10, ..] => OpenPackage(new TemplatePackage(bytes, file)),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => throw Fault(
            $"the template is encrypted, or is an old xls or doc file; save it as {Kinds}, without a password", file),
        _ when Path.GetExtension(file).ToUpperInvariant() is ".XLSX" or ".XLSM" or ".ODS" or ".DOCX" or ".ODT" =>
            throw Fault("the template is damaged: it is not a zip package; save it again", file),
        _ when HtmlDraft.CouldBe(bytes) => new HtmlDraft(bytes, file),
        _ => throw Fault($"this is not a template; use {Kinds}", file),
    };

    private static TemplateDraft OpenPackage(TemplatePackage package)
    {
        const string Manifest = "META-INF/manifest.xml";
        if (package.Has(Manifest) && package.Bytes(Manifest).AsSpan().IndexOf(":encryption-data"u8) >= 0)
        {
            throw package.Encrypted();
        }

        return Packages.Select(open => open(package)).FirstOrDefault(draft => draft is not null)
            ?? throw package.Fault($"this zip file is not a template; use {Kinds}");
    }

    private static RowcastException Fault(string message, string file) =>
        RowcastException.InFile("template", message, file);
}
