using System.Collections.ObjectModel;
using Rowcast.Reporting;
using Rowcast.Running;

namespace Rowcast;

/// <summary>The options of a conversion that do not depend on the output's format.</summary>
public sealed record ConversionOptions
{
    /// <summary>How to read the input.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>How to read numbers and dates, where the output has types.</summary>
    public TypeOptions Types { get; init; } = new();

    /// <summary>Columns to add or choose, and rows to keep or sort.</summary>
    public ShapeOptions Shape { get; init; } = new();

    /// <summary>How to show numbers and dates.</summary>
    public DisplayOptions Display { get; init; } = new();

    /// <summary>Values by name: <c>$name</c> in an expression, and <c>{{name}}</c> in a template.</summary>
    public IReadOnlyDictionary<string, string> Constants { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Further tables, which fill a template's other tables or add sheets to a fresh workbook.</summary>
    public IReadOnlyList<NamedTable> Tables { get; init; } = [];

    /// <summary>
    /// Makes many documents of the rows. <see cref="Converter.ConvertEach"/> writes each to a stream of its own; in one
    /// stream they are the sheets of a fresh workbook, or follow one another in a docx or odt file.
    /// </summary>
    public SplitOptions? Split { get; init; }

    /// <summary>
    /// For XML, XSD files or a DTD to validate the document against while it is written. Each fault names the row and
    /// column that caused it, in <see cref="RowcastException.Diagnostics"/>.
    /// </summary>
    public IReadOnlyList<Input> Schemas { get; init; } = [];

    /// <summary>The number of faults against <see cref="Schemas"/> after which to stop.</summary>
    public int MaxErrors { get; init; } = new ValidationOptions().MaxErrors;

    /// <summary>Whether the first warning is an error. A note never is.</summary>
    public bool Strict { get; init; }

    /// <summary>The number of threads, or 0 for one on each core, up to 16. The output does not depend on it.</summary>
    public int Threads { get; init; }

    /// <summary>
    /// Called with each warning as it arises, one call at a time, though not always on the caller's thread.
    /// </summary>
    public Action<Diagnostic>? OnWarning { get; init; }

    /// <summary>Called with each note, as <see cref="OnWarning"/> is with each warning.</summary>
    public Action<Diagnostic>? OnNote { get; init; }

    /// <summary>Told after each batch of rows how far the work has come.</summary>
    public IProgress<ConversionProgress>? Progress { get; init; }

    /// <summary>The options with the streams that they name read through their asynchronous methods.</summary>
    internal ConversionOptions Within(BackgroundRun run) => this with
    {
        Schemas = [.. Schemas.Select(schema => schema.Within(run))],
        Tables = [.. Tables.Select(table => table with { Input = table.Input.Within(run) })],
        Shape = Shape with { Join = [.. Shape.Join.Select(table => table with { Input = table.Input.Within(run) })] },
    };

    /// <summary>Refuses what only a mistake in the calling code can give.</summary>
    internal void CheckArguments()
    {
        ArgumentNullException.ThrowIfNull(Reading);
        ArgumentNullException.ThrowIfNull(Types);
        ArgumentNullException.ThrowIfNull(Types.Columns);
        ArgumentNullException.ThrowIfNull(Shape);
        ArgumentOutOfRangeException.ThrowIfNegative(Threads);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxErrors);
        Arguments.ThrowIfAnyNull(Schemas);
        Arguments.ThrowIfAnyNull(Types.Missing ?? [], "Types.Missing");
        ArgumentNullException.ThrowIfNull(Display);
        ArgumentNullException.ThrowIfNull(Display.Formats);
        ArgumentNullException.ThrowIfNull(Constants);
        Arguments.ThrowIfAnyNull([.. Constants.Values], nameof(Constants));
        Arguments.ThrowIfAnyNull(Tables);
        Arguments.ThrowIfAnyNull([.. Tables.SelectMany(table => (object[])[table.Name, table.Input])], nameof(Tables));
        Shape.CheckArguments();
        Split?.CheckArguments();
        if (Reading.From is { } from)
        {
            Arguments.ThrowIfUndefined(from, "Reading.From");
        }

        foreach (ColumnType type in Types.Columns.Values)
        {
            Arguments.ThrowIfUndefined(type, "Types.Columns");
        }
    }
}

/// <summary>How far a conversion has come.</summary>
public readonly record struct ConversionProgress
{
    /// <summary>The rows handled so far.</summary>
    public long Rows { get; internal init; }

    /// <summary>The bytes taken from the inputs so far.</summary>
    public long BytesRead { get; internal init; }

    /// <summary>The size of the inputs, or null if one of them cannot tell.</summary>
    public long? TotalBytes { get; internal init; }
}

/// <summary>What a finished conversion did.</summary>
public sealed class ConversionResult
{
    internal ConversionResult(long rows, WarningLog log) => (Rows, Warnings, Notes) = (rows, log.Warnings, log.Notes);

    /// <summary>The number of rows written, not counting a header.</summary>
    public long Rows { get; }

    /// <summary>The first five warnings of each kind, and then one that counts the rest.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    /// <summary>
    /// What may well be intended, such as a row of totals that was kept. Counted as the warnings are.
    /// </summary>
    public IReadOnlyList<Diagnostic> Notes { get; }
}
