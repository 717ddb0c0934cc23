using Rowcast.Reporting;

namespace Rowcast;

/// <summary>What to check besides well-formedness.</summary>
public sealed record ValidationOptions
{
    /// <summary>
    /// XSD files, which together are one schema, or one DTD. Each is told by its content. A file's includes and imports
    /// are read from beside it, and a stream's only from among these.
    /// </summary>
    public IReadOnlyList<Input> Schemas { get; init; } = [];

    /// <summary>
    /// Whether to validate against the document's own DOCTYPE, and to read the local file that it names.
    /// </summary>
    public bool Dtd { get; init; }

    /// <summary>Whether to read the local files that external entities name. The network is never used.</summary>
    public bool LoadExternal { get; init; }

    /// <summary>The number of errors after which to stop.</summary>
    public int MaxErrors { get; init; } = 100;

    /// <summary>
    /// Told now and then how far the check has come. It starts again for the rare document that needs a second pass.
    /// </summary>
    public IProgress<ValidationProgress>? Progress { get; init; }

    /// <summary>Refuses what only a mistake in the calling code can give.</summary>
    internal void CheckArguments()
    {
        Arguments.ThrowIfAnyNull(Schemas);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxErrors);
    }
}

/// <summary>How far a validation has come.</summary>
public readonly record struct ValidationProgress
{
    /// <summary>The bytes of the document checked so far.</summary>
    public long BytesRead { get; internal init; }

    /// <summary>The size of the document, or null if it cannot tell.</summary>
    public long? TotalBytes { get; internal init; }
}

/// <summary>The verdict on one document.</summary>
public sealed class ValidationResult
{
    internal ValidationResult(string summary, IReadOnlyList<Diagnostic> errors, IReadOnlyList<Diagnostic> warnings) =>
        (Summary, Errors, Warnings) = (summary, errors, warnings);

    /// <summary>Whether the document passed all that was checked.</summary>
    public bool IsValid => Errors.Count == 0;

    /// <summary>
    /// A few words on what was checked and how it went, such as <c>well-formed, and valid against orders.xsd</c>.
    /// </summary>
    public string Summary { get; }

    /// <summary>In the order in which they were found. Nothing is checked past a fault of well-formedness.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    /// <summary>What was left unchecked, such as an external entity.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }
}
