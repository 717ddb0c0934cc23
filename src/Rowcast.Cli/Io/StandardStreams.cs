namespace Rowcast.Cli.Io;

/// <summary>Standard input, output and error, and whether a person is at the other end.</summary>
internal static class StandardStreams
{
    private const int UsualWidth = 80;

    public static bool InputIsTerminal => OperatingSystem.IsWindows() ? !Console.IsInputRedirected : Libc.IsTerminal(0);

    public static bool OutputIsTerminal =>
        OperatingSystem.IsWindows() ? !Console.IsOutputRedirected : Libc.IsTerminal(1);

    public static bool ErrorIsTerminal => OperatingSystem.IsWindows() ? !Console.IsErrorRedirected : Libc.IsTerminal(2);

    /// <summary>The width of the terminal that standard output goes to.</summary>
    public static int OutputWidth =>
        (OperatingSystem.IsLinux() ? Libc.TerminalColumns(1) : Console.WindowWidth) is > 0 and int width
            ? width
            : UsualWidth;

    public static Stream OpenOutput() =>
        OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new DescriptorStream(1, FileAccess.Write);

    public static Stream OpenError() =>
        OperatingSystem.IsWindows() ? Console.OpenStandardError() : new DescriptorStream(2, FileAccess.Write);

    /// <summary>The input that a command line names: a file, or standard input for <c>-</c>.</summary>
    public static Input InputNamed(string name) => name == "-"
        ? Input.FromStream(
            OperatingSystem.IsWindows() ? Console.OpenStandardInput() : new DescriptorStream(0, FileAccess.Read),
            "stdin")
        : Input.FromFile(name);

    /// <summary>No file means standard input.</summary>
    public static Input[] InputsNamed(IReadOnlyList<string> names) => names.Count(name => name == "-") > 1
        ? throw RowcastException.Usage("standard input (-) can be read only once")
        : [.. names.DefaultIfEmpty("-").Select(InputNamed)];
}
