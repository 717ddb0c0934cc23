using Rowcast.Classic.Common;
using Rowcast.Office;
using Rowcast.Options;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reporting;
using Rowcast.Templates;
using Rowcast.Values;

namespace Rowcast.Classic.Csv2Odf;

/// <summary><c>csv2odf</c>.</summary>
internal static class Csv2OdfCommand
{
    private static readonly OptionInfo InputFile = new("--input", "FILE", "the CSV file");
    private static readonly OptionInfo TemplateFile = new("--template", "FILE", "the template");
    private static readonly OptionInfo OutputFile = new("--output", "FILE", "the file to write");
    private static readonly OptionInfo Divs = OptionInfo.Flag("--div", "a page's table is made of nested div elements");
    private static readonly OptionInfo OnlyXml = OptionInfo.Flag("-x", "write only the XML that holds the table");
    private static readonly OptionInfo Unmerged =
        OptionInfo.Flag("-n", "write the template without data; for use with -x");
    private static readonly OptionInfo Verbose = OptionInfo.Flag("-v", "say which table is filled");
    private static readonly OptionInfo Debug = OptionInfo.Flag("-z", "as -v, and say where each column goes");
    private static readonly OptionInfo DateCodes = OptionInfo.Flag("-D", "list the codes of date formats");
    private static readonly OptionInfo Version = new("--version", null, "show the version") { Alias = "-V" };

    private static readonly OptionInfo[] TemplateOnInput =
        [.. ((string[])["ods", "odt", "html", "xlsx", "docx"])
            .Select(
                kind => OptionInfo.Flag(
                    $"--template-stdin-{kind}", $"read the template, an {kind} file, from standard input"))];

    public static readonly ClassicCommand Info = new(
        "csv2odf",
        "[OPTION...] [CSV] TEMPLATE [OUTPUT]",
        "fill an ods, odt, xlsx, docx or html template, column by column",
        [
            .. Csv2OdfOptions.ForCells, Divs, InputFile, TemplateFile, OutputFile, .. TemplateOnInput,
            OnlyXml, Unmerged, Verbose, Debug, DateCodes, Version, ClassicCommand.Help,
        ],
        Run)
    {
        Version = Version,
    };

    private static int Run(OptionValues values, string[] operands, IHost host)
    {
        if (values.Has(DateCodes))
        {
            var moment = new Moment(new DateTime(2024, 3, 1, 14, 5, 9), hasDate: true, hasTime: true, TimeSpan.Zero);
            host.Print($"Date codes, with what each gives for {moment}:\n"
                + string.Concat(
                    "aAbBcdHIjmMpSUwWxXyYZ%".Select(
                        code => $"  %{code}  {new DatePattern($"%{code}").Format(moment)}\n")));
            return 0;
        }

        (string csv, string templateName, string? outputPath) = Files(values, operands);
        Input input = host.InputNamed(templateName);
        byte[] bytes = input.ReadAll(Limits.TemplateSize);
        var template = new Template(bytes, input.Name);
        var tables = new TableChoice(template, onlyDivs: values.Has(Divs) && !template.IsPackage);
        var options = new Csv2OdfOptions(values);
        int withOptions = tables.IndexOf(options);
        bool hasOptionsRow = options.TakeFromCell(TableChoice.FirstCell(template.Tables[withOptions]), template.File);
        int chosen = tables.IndexOf(options);
        if (values.Has(Unmerged))
        {
            string? part = values.Has(OnlyXml) ? template.Tables[chosen].Part : null;
            byte[] unmerged = part is null ? bytes : new TemplatePackage(bytes, template.File).Bytes(part);
            host.Write(unmerged, outputPath, isBinary: part is null && template.IsPackage);
            return 0;
        }

        var format = new Csv2OdfFormat(template, chosen, options)
        {
            DropsFirstRow = hasOptionsRow && chosen == withOptions,
            OnlyXml = values.Has(OnlyXml),
            OnPlan = plan => Describe(plan, template.File, tables.NumberOf(plan.Table), values, host),
        };
        (IRowOrigin rows, ConversionOptions conversion) = Read(host.InputNamed(csv), options);
        host.Convert(rows, outputPath, format, conversion, options.Has(Csv2OdfOptions.Quiet));
        return 0;
    }

    /// <summary>
    /// Operands are the files that options do not name. Of two, the first is the template only if its ending says so.
    /// </summary>
    private static (string Csv, string Template, string? Output) Files(OptionValues values, string[] operands)
    {
        string? csv = values.Last(InputFile), output = values.Last(OutputFile);
        string? template = TemplateOnInput.Any(values.Has) ? "-" : values.Last(TemplateFile);
        Queue<string> rest = new(operands);
        bool startsWithTemplate =
            template is null && (rest.Count == 1 || (rest.Count == 2 && output is null && IsTemplateName(rest.Peek())));
        bool isOnlyOutput =
            template is not (null or "-") && rest.Count == 1 && output is null && IsTemplateName(rest.Peek());
        csv ??= startsWithTemplate || isOnlyOutput || rest.Count == 0 ? "-" : rest.Dequeue();
        template ??= rest.Count > 0 ? rest.Dequeue() : throw Info.Misuse("name a template");
        output ??= rest.Count > 0 ? rest.Dequeue() : null;
        if (rest.Count > 0)
        {
            throw Info.Misuse($"{VisibleText.Quote(rest.Peek())} is one file too many");
        }

        return csv == "-" && template == "-" && !values.Has(Unmerged)
            ? throw Info.Misuse("the template and the CSV cannot both come from standard input")
            : (csv, template, output);
    }

    private static bool IsTemplateName(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".ODS" or ".OTS" or ".ODT" or ".OTT" or ".XLSX" or ".XLSM"
            or ".XLTX" or ".DOCX" or ".DOTX" or ".HTML" or ".HTM";

    private static (IRowOrigin, ConversionOptions) Read(Input csv, Csv2OdfOptions options)
    {
        string delimiter =
            (options.Text(Csv2OdfOptions.Delimiter) ?? ",").Replace(@"\t", "\t", StringComparison.Ordinal);
        var reading = new VerbatimReading
        {
            Dialect = new Dialect { Delimiter = delimiter },
            Unmarked = UnmarkedText.Utf8,
            KeepsBlankLines = true,
        };
        long first = options.Number(Csv2OdfOptions.First) ?? 1;
        long last = options.Number(Csv2OdfOptions.Last) is > 0 and int end ? end : long.MaxValue;
        int? wanted = options.Columns() is { } columns ? (columns.Max() ?? 0) + 1 : null;
        bool hasHeader = options.Has(Csv2OdfOptions.Header);
        var conversion = new ConversionOptions
        {
            Reading = new ReadOptions
            {
                HasHeader = false,
                Encoding = options.Text(Csv2OdfOptions.Encoding),
                Delimiter = delimiter,
                Quote = '"',
            },
            Types = new TypeOptions { DateFormat = options.Text(Csv2OdfOptions.DateFormat) },
        };
        IRowOrigin rows =
            reading.From([csv], (source, run) => new RangeSource(source, first, last, hasHeader, wanted, run.Log));
        return (rows, conversion);
    }

    private static void Describe(TablePlan plan, string template, int number, OptionValues values, IHost host)
    {
        (string file, string data) = (VisibleText.Of(template), VisibleText.Of(plan.Data.Table.File));
        if (values.Has(Verbose) || values.Has(Debug))
        {
            host.Say($"{file}: filling table {number} from {data}; row {plan.PatternRow + 1} is the pattern");
        }

        foreach ((int place, int column) in plan.Columns.Where(_ => values.Has(Debug)))
        {
            host.Say($"{file}: column {place + 1} takes column {column + 1} of the CSV");
        }
    }
}
