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
        Counterparts = new Dictionary<string, string>
        {
            ["--date-format"] = Csv2OdfOptions.DateFormat.Name,
            ["--delimiter"] = Csv2OdfOptions.Delimiter.Name,
            ["--encoding"] = Csv2OdfOptions.Encoding.Name,
        },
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

        string? named = TemplateOnInput.Any(values.Has) ? "-" : values.Last(TemplateFile);
        (string csv, string templateName, string? outputPath) =
            Csv2OdfFiles.Settle(values.Last(InputFile), named, values.Last(OutputFile), operands);
        if (csv == "-" && templateName == "-" && !values.Has(Unmerged))
        {
            throw Info.Misuse("the template and the CSV cannot both come from standard input");
        }

        bool onlyXml = values.Has(OnlyXml) || Csv2OdfFiles.IsXml(outputPath);
        Input input = host.InputNamed(templateName);
        byte[] bytes = input.ReadAll(Limits.TemplateSize);
        var template = new Template(bytes, input.Name);
        ConversionArguments.RefusePdf(template.Extensions[0], outputPath);
        var tables = new TableChoice(template, onlyDivs: values.Has(Divs) && !template.IsPackage);
        var options = new Csv2OdfOptions(values);
        int withOptions = tables.IndexOf(options);
        bool hasOptionsRow = options.TakeFromCell(TableChoice.FirstCell(template.Tables[withOptions]), template.File);
        int chosen = tables.IndexOf(options);
        if (values.Has(Unmerged))
        {
            string? part = onlyXml ? template.Tables[chosen].Part : null;
            byte[] unmerged = part is null ? bytes : new TemplatePackage(bytes, template.File).Bytes(part);
            host.Write(unmerged, outputPath, isBinary: part is null && template.IsPackage);
            return 0;
        }

        var format = new Csv2OdfFormat(template, chosen, options)
        {
            DropsFirstRow = hasOptionsRow && chosen == withOptions,
            OnlyXml = onlyXml,
            OnPlan = plan => Describe(plan, template.File, tables.NumberOf(plan.Table), values, host),
        };
        (IRowOrigin rows, ConversionOptions conversion) = Read(host.InputNamed(csv), options, template);
        host.Convert(rows, outputPath, format, conversion, options.Has(Csv2OdfOptions.Quiet));
        return 0;
    }

    private static (IRowOrigin, ConversionOptions) Read(Input csv, Csv2OdfOptions options, Template template)
    {
        string delimiter = options.Text(Csv2OdfOptions.Delimiter)?.Replace(@"\t", "\t", StringComparison.Ordinal)
            ?? (Csv2OdfFiles.IsTabbed(csv.Name) ? "\t" : ",");
        if (delimiter.Contains('"', StringComparison.Ordinal))
        {
            throw OptionValues.Invalid(Csv2OdfOptions.Delimiter, delimiter, "a character other than the quote");
        }

        string? dateFormat = options.Text(Csv2OdfOptions.DateFormat);
        bool isExcel = template.Extensions[0] is ".xlsx" or ".xlsm";
        var reading = new VerbatimReading
        {
            Dialect = new Dialect { Delimiter = delimiter },
            Unmarked = UnmarkedText.Utf8,
            KeepsBlankLines = true,
        };
        long first = options.Number(Csv2OdfOptions.First) ?? 1;
        long last = options.Number(Csv2OdfOptions.Last) is > 0 and int end ? end : long.MaxValue;
        int wanted = (options.Columns()?.Max() + 1) ?? 0;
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
            Types = new TypeOptions { DateFormat = dateFormat, Storing = Csv2OdfDates.RuleFor(dateFormat, isExcel) },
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
