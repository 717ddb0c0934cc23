using Rowcast.Classic;
using Rowcast.Cli.Io;

namespace Rowcast.Cli.Commands;

/// <summary>Gives the classic commands this process's streams.</summary>
internal sealed class ClassicHost : IHost
{
    public string Version => ConvertCommand.Version;

    public void SpeakAs(string name, Func<Diagnostic, Diagnostic> reword) =>
        (Messages.ProgramName, Messages.Reword) = (name, reword);

    public Input InputNamed(string name) => StandardStreams.InputNamed(name);

    public Input[] InputsNamed(IReadOnlyList<string> names) => StandardStreams.InputsNamed(names);

    public void Convert(
        IRowOrigin rows, string? outputPath, OutputFormat format, ConversionOptions options, bool quiet = false) =>
        Conversion.Run(rows, outputPath, format, options, quiet);

    public void Write(ReadOnlySpan<byte> document, string? outputPath, bool isBinary)
    {
        using Output output = Output.Open(outputPath);
        Conversion.RefuseTerminal(output, isBinary);
        output.Write(document);
        output.Commit();
    }

    public void Print(string text) => Output.Print(text);

    public void PrintHelp(ClassicCommand command) => Print(HelpText.Of(command));

    public void Say(string line) => Messages.Line(line);

    public void Warn(Diagnostic warning) => Messages.Warning(warning);
}
