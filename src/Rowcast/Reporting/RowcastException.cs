namespace Rowcast;

/// <summary>The data, a file or the options are at fault, and the work has stopped.</summary>
public sealed class RowcastException : Exception
{
    internal RowcastException(Diagnostic diagnostic, Exception? cause = null)
        : base(diagnostic.ToString(), cause) => Diagnostics = [diagnostic];

    internal RowcastException(IReadOnlyList<Diagnostic> diagnostics)
        : base(string.Join('\n', diagnostics)) => Diagnostics = diagnostics;

    /// <summary>The fault and its place.</summary>
    public Diagnostic Diagnostic => Diagnostics[0];

    /// <summary>All the faults, where a schema has shown several.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>True when the options are at fault (an unknown column, say) and not the data.</summary>
    public bool IsUsageError { get; private init; }

    internal static RowcastException Usage(string message) =>
        new(new Diagnostic("usage", message)) { IsUsageError = true };

    internal static RowcastException InFile(
        string code, string message, string? file, long line = 0, string? column = null) =>
        new(new Diagnostic(code, message, file, line, column));
}
