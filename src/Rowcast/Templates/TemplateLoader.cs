using Rowcast.Office;
using Rowcast.Templates.Docx;
using Rowcast.Templates.Html;
using Rowcast.Templates.Ods;
using Rowcast.Templates.Odt;
using Rowcast.Templates.Xlsx;

namespace Rowcast.Templates;

/// <summary>Tells a template's kind by its content.</summary>
internal static class TemplateLoader
{
    private const string Kinds = "xlsx, xlsm, ods, docx, odt or html";

    /// <summary>Each kind of package, tried in turn. It gives null for a package of another kind.</summary>
    private static readonly Func<TemplatePackage, Template?>[] Packages =
    [
        DocxTemplate.Open,
        OdsTemplate.Open,
        OdtTemplate.Open,
        XlsxTemplate.Open,
    ];

    /// <summary>With <paramref name="onlyDivs"/>, a page's tables are its nested <c>div</c> elements.</summary>
    public static Template Load(byte[] bytes, string file, bool onlyDivs = false)
    {
        switch (bytes)
        {
            case [(byte)'P', (byte)'K', < 0x10, ..]:
                var package = new TemplatePackage(bytes, file);
                if (package.Has("META-INF/manifest.xml") && package.Bytes("META-INF/manifest.xml").AsSpan().IndexOf(":encryption-data"u8) >= 0)
                {
                    throw package.Encrypted();
                }

                return Packages.Select(open => open(package)).FirstOrDefault(template => template is not null)
                    ?? throw package.Fault($"this zip file is not a template; use {Kinds}");
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                throw RowcastException.InFile(
                    "template", $"the template is encrypted, or is an old xls or doc file; save it as {Kinds}, without a password", file);
            default:
                if (Path.GetExtension(file).ToUpperInvariant() is ".XLSX" or ".XLSM" or ".ODS" or ".DOCX" or ".ODT")
                {
                    throw RowcastException.InFile("template", "the template is damaged: it is not a zip package; save it again", file);
                }

                return HtmlTemplate.CouldBe(bytes)
                    ? new HtmlTemplate(bytes, file, onlyDivs)
                    : throw RowcastException.InFile("template", $"this is not a template; use {Kinds}", file);
        }
    }
}
