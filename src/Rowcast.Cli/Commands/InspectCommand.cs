using Rowcast.Cli.Io;
using Rowcast.Options;
using Rowcast.Reading;

namespace Rowcast.Cli.Commands;

/// <summary><c>rowcast inspect</c>.</summary>
internal static class InspectCommand
{
    private static readonly OptionInfo Json = OptionInfo.Flag("--json", "the same as one JSON object, for programs");

    public static readonly CommandInfo Info = new(
        "inspect",
        "[FILE]",
        "show what is detected in a file, and each column's type",
        [("rowcast inspect orders.csv", "the encoding, the delimiter and the columns"), ("rowcast inspect "
            + "orders.csv --json", "for a script")],
        () =>
        [
            new(
                "General",
                [Json, CommandInfo.OptionsFile, CommandInfo.Quiet, ConversionArguments.Strict, CommandInfo.Help]),
            ReadArguments.Group,
            TypeArguments.Group,
        ],
        Run);

    private static int Run(OptionValues values, string[] files)
    {
        if (StandardStreams.InputsNamed(files) is not [Input input])
        {
            throw RowcastException.Usage("inspect takes one file");
        }

        bool quiet = values.Has(CommandInfo.Quiet);
        Inspection found;
        using (ProgressLine? progress = quiet ? null : ProgressLine.ForTerminal(outputIsTerminal: false))
        {
            ConversionOptions options = Messages.ListenTo(ConversionArguments.ParseOptions(values), quiet);
            found = Inspection.Of(input, options with { Progress = progress });
        }

        Output.Print(values.Has(Json) ? InspectionReport.AsJson(found) : InspectionReport.AsText(found));
        return 0;
    }
}
