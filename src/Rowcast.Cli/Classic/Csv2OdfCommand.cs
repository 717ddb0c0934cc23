using Rowcast.Cli.Io;
using Rowcast.Office;
using Rowcast.Options;
using Rowcast.Reading;
using Rowcast.Reading.Bytes;
using Rowcast.Reading.Scanning;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Shaping.Classic;
using Rowcast.Templates;
using Rowcast.Values;

namespace Rowcast.Cli.Classic;

/// <summary><c>csv2odf</c>.</summary>
internal static class Csv2OdfCommand
{
    private static readonly OptionInfo InputFile = new("--input", "FILE", "the CSV file");
    private static readonly OptionInfo TemplateFile = new("--template", "FILE", "the template");
    private static readonly OptionInfo OutputFile = new("--output", "FILE", "the file to write");
    private static readonly OptionInfo Divs = OptionInfo.Flag("--div", "a page's table is made of nested div elements");
    private static readonly OptionInfo OnlyXml = OptionInfo.Flag("-x", "write only the XML that holds the table");
    private static readonly OptionInfo Unmerged = OptionInfo.Flag("-n", "write the template without data; for use with -x");
    private static readonly OptionInfo Verbose = OptionInfo.Flag("-v", "say which table is filled");
    private static readonly OptionInfo Debug = OptionInfo.Flag("-z", "as -v, and say where each column goes");
    private static readonly OptionInfo DateCodes = OptionInfo.Flag("-D", "list the codes of date formats");
    private static readonly OptionInfo Version = new("--version", null, "show the version") { Alias = "-V" };

    private static readonly OptionInfo[] TemplateOnInput =
        [.. ((string[])["ods", "odt", "html", "xlsx", "docx"])
            .Select(kind => OptionInfo.Flag($"--template-stdin-{kind}", $"read the template, an {kind} file, from standard input"))];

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

    private static int Run(OptionValues values, string[] operands)
    {
        if (values.Has(DateCodes))
        {
            var moment = new Moment(new DateTime(2024, 3, 1, 14, 5, 9), hasDate: true, hasTime: true, TimeSpan.Zero);
            Output.Print($"Date codes, with what each gives for {moment}:\n"
                + string.Concat("aAbBcdHIjmMpSUwWxXyYZ%".Select(code => $"  %{code}  {new DatePattern($"%{code}").Format(moment)}\n")));
            return 0;
        }

        (string csv, string templateName, string? outputPath) = Files(values, operands);
        Input input = StandardStreams.InputNamed(templateName);
        byte[] bytes = input.ReadAll(Limits.TemplateSize);
        Template template = TemplateLoader.Load(bytes, input.Name, values.Has(Divs));
        var options = new Csv2OdfOptions(values);
        int table = ChooseTable(template, options);
        bool hasOptionsRow = options.TakeFromCell(FirstCell(template.Tables[table]), template.File);
        int chosen = ChooseTable(template, options);
        if (values.Has(Unmerged))
        {
            WriteUnmerged(bytes, values.Has(OnlyXml) ? template.PartOf(chosen) : null, outputPath);
            return 0;
        }

        var format = new TemplateFormat(input)
        {
            Loaded = template,
            Comment = options.Text(Csv2OdfOptions.Comment),
            OnlyXml = values.Has(OnlyXml),
            ClassicPlan = (planner, data, placeholders) =>
                Describe(planner.AsCsv2Odf(Placing(options, chosen, hasOptionsRow && chosen == table), placeholders), template, data, values),
        };
        Conversion.Run([StandardStreams.InputNamed(csv)], outputPath, format, ConversionOf(options), options.Has(Csv2OdfOptions.Quiet));
        return 0;
    }

    /// <summary>Operands are the files that options do not name. Of two, the first is the template only if its ending says so.</summary>
    private static (string Csv, string Template, string? Output) Files(OptionValues values, string[] operands)
    {
        string? csv = values.Last(InputFile), template = TemplateOnInput.Any(values.Has)
            ? "-"
            : values.Last(TemplateFile), output = values.Last(OutputFile);
        Queue<string> rest = new(operands);
        bool startsWithTemplate = template is null && (rest.Count == 1 || (rest.Count == 2 && output is null && IsTemplateName(rest.Peek())));
        bool isOnlyOutput = template is not (null or "-") && rest.Count == 1 && output is null && IsTemplateName(rest.Peek());
        csv ??= startsWithTemplate || isOnlyOutput || rest.Count == 0 ? "-" : rest.Dequeue();
        template ??= rest.Count > 0 ? rest.Dequeue() : throw Info.Misuse("name a template");
        output ??= rest.Count > 0 ? rest.Dequeue() : null;
        return rest.Count > 0 ? throw Info.Misuse($"{VisibleText.Quote(rest.Peek())} is one file too many")
            : csv == "-" && template == "-"
            && !values.Has(Unmerged) ? throw Info.Misuse("the template and the CSV cannot both come from standard input")
            : (csv, template, output);
    }

    private static bool IsTemplateName(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".ODS" or ".OTS" or ".ODT" or ".OTT" or ".XLSX" or ".XLSM" or ".XLTX" or ".DOCX" or ".DOTX"
            or ".HTML" or ".HTM";

    private static int ChooseTable(Template template, Csv2OdfOptions options) =>
        Planner.ChooseTable(template.Tables, template.File, options.Text(Csv2OdfOptions.Table) ?? "1", "-t");

    private static string FirstCell(TemplateTable table) => table.Rows is [{ Index: 0, Cells: [{ Column: 0 } cell, ..] }, ..] ? cell.Text : "";

    private static ClassicPlacing Placing(Csv2OdfOptions options, int table, bool dropsFirstRow) =>
        new(table, Math.Min(options.Number(Csv2OdfOptions.SkippedRows)
            ?? 0, int.MaxValue / 2), options.Columns(), options.Has(Csv2OdfOptions.Append), dropsFirstRow);

    private static ConversionOptions ConversionOf(Csv2OdfOptions options)
    {
        string delimiter = (options.Text(Csv2OdfOptions.Delimiter) ?? ",").Replace(@"\t", "\t", StringComparison.Ordinal);
        var reading = new VerbatimReading { Dialect = new Dialect { Delimiter = delimiter }, Unmarked = UnmarkedText.Utf8, KeepsBlankLines = true };
        (long first, long last) =
            (options.Number(Csv2OdfOptions.First) ?? 1, options.Number(Csv2OdfOptions.Last) is > 0 and int end ? end : long.MaxValue);
        int? wanted = options.Columns() is { } columns ? (columns.Max() ?? 0) + 1 : null;
        bool hasHeader = options.Has(Csv2OdfOptions.Header);
        return new ConversionOptions
        {
            Reading = new ReadOptions
            {
                HasHeader = false,
                Encoding = options.Text(Csv2OdfOptions.Encoding),
                Delimiter = delimiter,
                Quote = '"',
                Verbatim = reading,
            },
            Types = new TypeOptions { DateFormat = options.Text(Csv2OdfOptions.DateFormat) },
            Shape = new ShapeOptions { Classic = (source, run) => new RangeSource(source, first, last, hasHeader, wanted, run.Log) },
        };
    }

    private static FillPlan Describe(FillPlan plan, Template template, Table data, OptionValues values)
    {
        string file = VisibleText.Of(template.File);
        if (values.Has(Verbose) || values.Has(Debug))
        {
            Messages.Line($"{file}: filling table {plan.Table + 1} from {VisibleText.Of(data.File)}; row {plan.PatternRow + 1} is the pattern");
        }

        foreach ((int place, int column) in plan.Columns.Where(_ => values.Has(Debug)))
        {
            Messages.Line($"{file}: column {place + 1} takes column {column + 1} of the CSV");
        }

        return plan;
    }

    private static void WriteUnmerged(byte[] template, string? part, string? outputPath)
    {
        using Output output = Output.Open(outputPath);
        if (part is null)
        {
            Conversion.RefuseTerminal(output, isBinary: template is [(byte)'P', (byte)'K', ..]);
            output.Write(template);
        }
        else
        {
            TemplatePackage.CopyPart(new MemoryStream(template), part, output);
        }

        output.Commit();
    }
}
