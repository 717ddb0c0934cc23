using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;

namespace Rowcast.Tests.Support;

/// <summary>
/// Independent judges of office files, and ways to look inside them and to make variants of a template.
/// </summary>
internal static class OfficeFiles
{
    /// <summary>
    /// LibreOffice's filter for every sheet as CSV, with values as they are shown. <c>x.ods</c> gives
    /// <c>x-Sheet.csv</c>.
    /// </summary>
    public const string SheetsAsShown =
        "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,-1";

    public const string PlainText = "txt:Text (encoded):UTF8";

    /// <summary>
    /// One profile serves all tests, since making one takes seconds. Only one process may use it at a time.
    /// </summary>
    private static readonly Lock Turn = new();

    public static byte[] Sample(string name) =>
        File.ReadAllBytes(Repository.PathOf($"tests/Rowcast.Tests/Templates/Samples/{name}"));

    public static TemplateFormat Template(byte[] bytes, string name) =>
        new(Input.FromStream(new MemoryStream(bytes), name));

    /// <summary>
    /// Has LibreOffice recalculate and convert files into the sandbox's folder <c>read</c>. It starts slowly, so pass
    /// many.
    /// </summary>
    public static void Convert(Sandbox sandbox, string filter, params string[] files)
    {
        string profile = new Uri(Path.Join(AppContext.BaseDirectory, "libreoffice-profile")).AbsoluteUri;
        lock (Turn)
        {
            sandbox.Run(
                "soffice",
                [$"-env:UserInstallation={profile}", "--headless", "--convert-to", filter, "--outdir", "read", .. files])
                .Succeeded();
        }
    }

    /// <summary>The words on each page of a document, as LibreOffice lays it out.</summary>
    public static string[] Pages(byte[] document, string kind)
    {
        using var sandbox = new Sandbox();
        Convert(sandbox, "pdf", sandbox.Write($"pages.{kind}", document));
        return
        [
            .. sandbox.Run("pdftotext", ["-raw", "read/pages.pdf", "-"]).Succeeded().Split('\f')[..^1]
                .Select(page => string.Join(' ', page.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))),
        ];
    }

    /// <summary>
    /// Asserts that the Open XML SDK finds no fault in an xlsx or docx file, other than those that its template has
    /// too.
    /// </summary>
    public static void AssertValid(byte[] document, byte[]? template = null) =>
        Assert.Empty(Faults(document).Except(template is null ? [] : Faults(template)));

    public static OrderedDictionary<string, byte[]> Parts(byte[] package)
    {
        using var archive = new ZipArchive(new MemoryStream(package));
        OrderedDictionary<string, byte[]> parts = [];
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            using var bytes = new MemoryStream();
            entry.Open().CopyTo(bytes);
            parts.Add(entry.FullName, bytes.ToArray());
        }

        return parts;
    }

    public static string Text(byte[] package, string part) => Encoding.UTF8.GetString(Parts(package)[part]);

    public static XElement Xml(byte[] package, string part) =>
        XElement.Load(new MemoryStream(Parts(package)[part]), LoadOptions.PreserveWhitespace);

    /// <summary>A copy of a package with one part changed, or added (from empty text).</summary>
    public static byte[] With(this byte[] package, string part, Func<string, string> change)
    {
        OrderedDictionary<string, byte[]> parts = Parts(package);
        string before = Encoding.UTF8.GetString(parts.GetValueOrDefault(part) ?? []), after = change(before);
        Assert.NotEqual(before, after);
        parts[part] = Encoding.UTF8.GetBytes(after);
        return Zip(parts.Select(entry => (entry.Key, entry.Value)));
    }

    public static byte[] Zip(IEnumerable<(string Name, byte[] Bytes)> parts)
    {
        using var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in parts)
            {
                using Stream entry = archive.CreateEntry(
                    name, name == "mimetype" ? CompressionLevel.NoCompression : CompressionLevel.Fastest).Open();
                entry.Write(bytes);
            }
        }

        return zip.ToArray();
    }

    private static string[] Faults(byte[] bytes)
    {
        bool isDocument = Parts(bytes).Keys.Any(name => name.StartsWith("word/", StringComparison.Ordinal));
        using OpenXmlPackage package = isDocument
            ? WordprocessingDocument.Open(new MemoryStream(bytes), false)
            : SpreadsheetDocument.Open(new MemoryStream(bytes), false);
        return [.. new OpenXmlValidator(FileFormatVersions.Microsoft365).Validate(package)
            .Select(fault => $"{fault.Part?.Uri}: {fault.Description}")];
    }
}
