namespace Rowcast.Cli.Commands;

/// <summary>A usage error whose cause is in an options file.</summary>
internal sealed class OptionsFileException(string message, string file, int line) : Exception(message)
{
    public Diagnostic Diagnostic { get; } = new("usage", message, file, line);
}
