namespace Rowcast.Reporting;

/// <summary>Turns the system's complaints about a file into our messages.</summary>
internal static class FileFaults
{
    public static bool Is(Exception exception) => exception is IOException or UnauthorizedAccessException;

    /// <summary>
    /// The error <c>file: cannot be read: no such file</c>, with <paramref name="done"/> in place of "read".
    /// </summary>
    public static RowcastException Describe(Exception cause, string file, string done) =>
        new(new Diagnostic("file", $"cannot be {done}: {Reason(cause, file)}", file), cause);

    private static string Reason(Exception cause, string file) => cause switch
    {
        // How .NET reports EFBIG.
        ArgumentOutOfRangeException => "the file would be larger than is allowed here",
        FileNotFoundException or ArgumentException => "no such file",
        DirectoryNotFoundException => "no such folder",
        UnauthorizedAccessException => Directory.Exists(file) ? "it is a folder" : "permission denied",

        // The runtime appends " : 'path'", which may name a temporary file.
        _ => VisibleText.Uncapitalise(cause.Message.Split(" : '")[0].TrimEnd('.')),
    };
}
