using Rowcast.Running;

namespace Rowcast.Cli.Io;

/// <summary>
/// The one way in which a command runs a conversion: warnings to standard error, progress at a terminal, a safe output.
/// </summary>
internal static class Conversion
{
    public static void Run(
        IRowOrigin origin, string? outputPath, OutputFormat format, ConversionOptions options, bool quiet)
    {
        using Output output = Output.Open(outputPath);
        RefuseTerminal(output, format.IsBinary);
        using ProgressLine? progress = quiet ? null : ProgressLine.ForTerminal(output.IsTerminal);
        options = Messages.ListenTo(options, quiet) with { Progress = progress };
        new Job(format, options).Run(origin, new OneStream(output, output.Commit));
    }

    public static void RefuseTerminal(Output output, bool isBinary)
    {
        if (isBinary && output.IsTerminal)
        {
            throw RowcastException.Usage(
                "this format is binary, so it is not written to a terminal; "
                + "name an output file, or redirect the output");
        }
    }
}
