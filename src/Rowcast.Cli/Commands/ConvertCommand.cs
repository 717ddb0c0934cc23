using Rowcast.Cli.Io;
using Rowcast.Options;
using Rowcast.Reading;
using Rowcast.Shaping;
using Rowcast.Splitting;
using Rowcast.Validation;
using Rowcast.Values;
using Rowcast.Writing;
using Rowcast.Writing.Terminal;

namespace Rowcast.Cli.Commands;

/// <summary>The main command.</summary>
internal static class ConvertCommand
{
    private static readonly OptionInfo OutputFile =
        new("--output", "FILE", "write here, replacing the file only on success") { Alias = "-o" };
    private static readonly OptionInfo ShowVersion = OptionInfo.Flag("--version", "show the version");

    public static readonly CommandInfo Info = new(
        "",
        "[FILE...]",
        "turn CSV into the document that someone else needs",
        [
            ("rowcast orders.csv", "look at it"),
            ("rowcast orders.csv -o orders.xlsx", "the ending picks the format"),
            ("rowcast orders.csv --to xml --root orders --row order", "XML with your own names, to standard output"),
            (
                "rowcast orders.csv --add 'total=$qty * $price' --where '$qty > 10' --sort -total --to latex",
                "compute, filter and sort"),
            ("rowcast orders.csv --template report.xlsx --comment March -o march.xlsx", "fill your own template"),
            (
                "rowcast orders.csv --template invoice.docx --split-by customer -o 'out/{customer}.docx'",
                "a document for each customer"),
            (
                "rowcast orders.csv --layout orders.layout --schema orders.xsd -o orders.xml",
                "nested XML, checked as it is written"),
            ("rowcast orders.csv --options monthly.txt", "a job that is kept in a file"),
            ("rowcast validate orders.xml --schema orders.xsd", "check XML that you already have"),
        ],
        () =>
        [
            new("Output", [ConversionArguments.To, OutputFile]),
            ShapeArguments.Group,
            ConversionArguments.ManyGroup,
            ReadArguments.Group,
            TypeArguments.Group,
            DisplayArguments.Group,
            .. ConversionArguments.FormatGroups,
            new("Validating XML as it is written", [ValidationArguments.Schema, ValidationArguments.MaxErrors]),
            new(
                "General",
                [
                    CommandInfo.OptionsFile, CommandInfo.Quiet, ConversionArguments.Strict, ConversionArguments.Threads,
                    ShowVersion, CommandInfo.Help,
                ]),
        ],
        Run);

    public static string Version => typeof(Converter).Assembly.GetName().Version!.ToString(3);

    private static int Run(OptionValues values, string[] files)
    {
        if (values.Has(ShowVersion))
        {
            Output.Print($"rowcast {Version}\n");
            return 0;
        }

        string? outputPath = values.Text(OutputFile);
        string? outputName = Output.IsOrdinaryName(outputPath) ? outputPath : null;
        bool isSplit = SplitArguments.Parse(values) is not null;
        bool isZip = isSplit && Path.GetExtension(outputName)?.ToUpperInvariant() == ".ZIP";

        // In orders.xml.zip, the inner ending tells the format.
        string? inner = isZip ? Path.ChangeExtension(outputName, null) : null;
        outputName = Path.HasExtension(inner) ? inner : outputName;
        FormatInfo chosen = ConversionArguments.ChooseFormat(values, outputName);
        (OutputFormat format, ConversionOptions options) = ConversionArguments.Parse(values, chosen);
        format = format.Prepare();
        ConversionArguments.RequireSameKind(format, values, outputName);
        if (format is TableFormat table && !values.Has(TableArguments.Width) && outputPath is null or "-"
            && StandardStreams.OutputIsTerminal)
        {
            format = table with { Width = StandardStreams.OutputWidth };
        }

        var inputs = new DetectedInputs(StandardStreams.InputsNamed(files));
        bool quiet = values.Has(CommandInfo.Quiet);
        NamePattern? names =
            isSplit && outputPath is not null ? new NamePattern(outputPath, new Constants(options.Constants)) : null;
        if (isZip)
        {
            string path = names!.FixedPath ?? throw RowcastException.Usage(
                "--output: one zip file holds all the parts, so its name cannot have a column or {#} in it");
            Conversion.RunIntoZip(inputs, path, ConversionArguments.EndingOf(format, chosen), format, options, quiet);
        }
        else if (names is { FixedPath: null })
        {
            Conversion.RunEach(inputs, names, format, options, quiet);
        }
        else
        {
            Conversion.Run(inputs, names?.FixedPath ?? outputPath, format, options, quiet);
        }

        return 0;
    }
}
