using System.Data;

namespace Rowcast.Tests.Library;

/// <summary>The examples of docs/library.md, which <see cref="ExampleTests"/> runs and compares with the page.</summary>
internal static class Examples
{
    public static long ToXml(Stream csv, Stream xml) =>
        Converter.Convert(csv, xml, new XmlFormat { Root = "orders", Row = "order" }).Rows;

    public static IEnumerable<string> LargestOrders(string path, Stream json)
    {
        var options = new ConversionOptions
        {
            Shape = new ShapeOptions
            {
                Add = [new ComputedColumn("total", "$qty * $price")],
                Sort = [new SortKey("total", Descending: true)],
                Limit = 3,
            },
        };
        ConversionResult result = Converter.Convert(Input.FromFile(path), json, new JsonFormat { Typed = true }, options);
        return result.Warnings.Select(warning => $"{warning.Code} on line {warning.Line}");
    }

    public static async Task<string> ToWorkbookAsync(Stream request, Stream response, IProgress<ConversionProgress> progress, CancellationToken token)
    {
        try
        {
            var options = new ConversionOptions { Strict = true, Progress = progress };
            ConversionResult result = await Converter.ConvertAsync(Input.FromStream(request, "upload.csv"), response, new XlsxFormat(), options, token);
            return $"{result.Rows} rows";
        }
        catch (RowcastException fault)
        {
            return $"refused at {fault.Diagnostic.File}:{fault.Diagnostic.Line}";
        }
    }

    public static void Report(IDataReader orders, string template, Stream report) =>
        Converter.Convert(Input.FromDataReader(orders, "orders"), report, new TemplateFormat(Input.FromFile(template)) { Comment = "March" });

    public static long Letters(string addresses, TemplateFormat loaded, string folder) => Converter.ConvertEach(
        [Input.FromFile(addresses)],
        part => File.Create(Path.Join(folder, $"letter-{part.Number}.docx")),
        loaded,
        new ConversionOptions
        {
            Split = new SplitOptions { By = ["invoice"] },
            Constants = new Dictionary<string, string> { ["due"] = "2 May" },
        }).Rows;

    public static async Task<string> CheckAsync(Stream xml, string schema)
    {
        ValidationResult result = await XmlValidator.ValidateAsync(xml, new ValidationOptions { Schemas = [Input.FromFile(schema)] });
        return result.IsValid ? "valid" : $"line {result.Errors[0].Line}: {result.Errors[0].Message}";
    }
}
