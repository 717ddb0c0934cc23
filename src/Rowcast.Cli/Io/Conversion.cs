using Rowcast.Running;
using Rowcast.Splitting;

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

    /// <summary>Writes a file for each part.</summary>
    public static void RunEach(
        IRowOrigin origin, NamePattern names, OutputFormat format, ConversionOptions options, bool quiet)
    {
        using var files = new PartFiles(names);
        RunEach(origin, files, format, options, quiet);
    }

    /// <summary>Writes an entry for each part, whose name has this ending.</summary>
    public static void RunIntoZip(
        IRowOrigin origin, string path, string ending, OutputFormat format, ConversionOptions options, bool quiet)
    {
        using Output output = Output.Open(path);
        using var zip = new ZipDestination(output, options.Split!, ending, arePacked: format.IsBinary);
        RunEach(origin, zip, format, options, quiet);
        output.Commit();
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

    private static void RunEach(
        IRowOrigin origin, IPartDestination destination, OutputFormat format, ConversionOptions options, bool quiet)
    {
        using ProgressLine? progress = quiet ? null : ProgressLine.ForTerminal(false);
        new Job(format, Messages.ListenTo(options, quiet) with { Progress = progress }).Run(origin, destination);
    }
}
