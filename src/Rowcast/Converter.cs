using System.Runtime.Versioning;
using Rowcast.Reading;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Shaping;
using Rowcast.Validation;
using Rowcast.Writing;

namespace Rowcast;

/// <summary>Turns rows, from CSV, XML or a data reader, into a document.</summary>
public static class Converter
{
    /// <summary>More workers than this only wait for the one that reads, and each holds a batch in memory.</summary>
    private const int MostDefaultThreads = 16;

    /// <summary>Reads the input and writes the document, in memory that does not grow with the input.</summary>
    /// <param name="input">A file, a stream or a data reader.</param>
    /// <param name="output">Left open. After a fault it may hold the start of the document, but never its end.</param>
    /// <param name="format">The kind of document, such as <c>new XmlFormat { Root = "orders" }</c>.</param>
    /// <param name="options">What not to detect, and how to report.</param>
    /// <param name="cancellationToken">Stops the work, even while it waits for a silent stream.</param>
    /// <exception cref="RowcastException">The data, an input file or the options are at fault.</exception>
    public static ConversionResult Convert(
        Input input, Stream output, OutputFormat format, ConversionOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        return ConvertAll([input], output, format, options, cancellationToken);
    }

    /// <summary>Like <see cref="Convert"/>, for several inputs whose rows follow one another and whose columns are joined by name.</summary>
    /// <exception cref="RowcastException">The data, an input file or the options are at fault.</exception>
    public static ConversionResult ConvertAll(
        IReadOnlyList<Input> inputs,
        Stream output,
        OutputFormat format,
        ConversionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Check(inputs, output, format, options);
        format.Validate();
        Shaper.Validate(options.Shape);
        format = format.Prepare();
        RunContext run = StartRun(options, cancellationToken);
        try
        {
            using ValidatingStream? validating = options.Schemas.Count == 0 ? null : Validating(output, format, options, run.Log);
            var sources = new Sources(inputs, options.Reading with { FillsBatches = format.IsBinary }, run);
            using IRowSource read = Unwrapping.Of(sources.Open(), options.Reading, format.KeepsWrappers);
            var types = options.Types with { PresumesPoint = sources.AreAllXml, SeesWrappers = format.KeepsWrappers };
            var shaped = new Shaper(read, options.Shape, types, run);
            using IRowSource source = shaped.Source;
            using DocumentWriter writer = format.CreateWriter(
                new WriterContext(source.Table, shaped.Types, validating ?? output, run) { Trace = validating is null ? null : validating.Mark });
            long limit = options.Shape.Limit ?? long.MaxValue;
            using CountedSource? counted = writer.NeedsRowCount ? new CountedSource(source, limit, run) : null;
            if (counted is not null)
            {
                writer.SetRowCount(counted.Count);
            }

            writer.Begin();
            long rows = new Pipeline(counted ?? source, writer.CreateHandler, run) { Limit = limit }.Run();
            validating?.ExpectEnd();
            writer.End(rows);
            validating?.Finish();
            run.Log.Close();
            return new ConversionResult(rows, run.Log);
        }
        finally
        {
            run.Log.Close();
        }
    }

    /// <summary>
    /// Like <see cref="Convert"/>, on a thread of its own. Streams are used only through their asynchronous methods, and a read or
    /// write that is pending when the work ends is cancelled.
    /// </summary>
    /// <exception cref="RowcastException">The data, an input file or the options are at fault.</exception>
    [UnsupportedOSPlatform("browser")]
    public static Task<ConversionResult> ConvertAsync(
        Input input, Stream output, OutputFormat format, ConversionOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        return ConvertAllAsync([input], output, format, options, cancellationToken);
    }

    /// <summary>Like <see cref="ConvertAsync"/>, for several inputs whose rows follow one another and whose columns are joined by name.</summary>
    /// <exception cref="RowcastException">The data, an input file or the options are at fault.</exception>
    [UnsupportedOSPlatform("browser")]
    public static Task<ConversionResult> ConvertAllAsync(
        IReadOnlyList<Input> inputs,
        Stream output,
        OutputFormat format,
        ConversionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Check(inputs, output, format, options);
        Input[] given = [.. inputs], schemas = [.. options.Schemas];
        return BackgroundRun.Start(
            run => ConvertAll(
                Array.ConvertAll(given, input => input.Within(run)),
                new AwaitedStream(output, run),
                format.Within(run),
                options with { Schemas = Array.ConvertAll(schemas, schema => schema.Within(run)) },
                cancellationToken),
            cancellationToken);
    }

    internal static RunContext StartRun(ConversionOptions options, CancellationToken cancellationToken)
    {
        int threads = options.Threads > 0 ? options.Threads : Math.Min(Environment.ProcessorCount, MostDefaultThreads);
        var run = new RunContext(new WarningLog(options.Strict, options.OnWarning, options.OnNote))
        {
            Threads = OperatingSystem.IsBrowser() ? 1 : threads,
            Cancellation = cancellationToken,
        };
        if (options.Progress is { } progress)
        {
            run.OnProgress = rows =>
                progress.Report(new ConversionProgress { Rows = rows, BytesRead = run.BytesRead, TotalBytes = run.BytesExpected });
        }

        return run;
    }

    private static ConversionOptions Check(IReadOnlyList<Input> inputs, Stream output, OutputFormat format, ConversionOptions? options)
    {
        Arguments.ThrowIfAnyNull(inputs);
        ArgumentOutOfRangeException.ThrowIfZero(inputs.Count);
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(format);
        options ??= new ConversionOptions();
        options.CheckArguments();
        return output.CanWrite ? options : throw new ArgumentException("The stream is closed, or is not for writing.", nameof(output));
    }

    private static ValidatingStream Validating(Stream output, OutputFormat format, ConversionOptions options, WarningLog log)
    {
        var schemas = format.CanBeValidated
            ? new Schemas(options.Schemas)
            : throw RowcastException.Usage("--schema applies only to a whole XML document: --to xml or --layout");
        foreach (Diagnostic warning in schemas.Warnings)
        {
            log.Warn(warning);
        }

        return new ValidatingStream(output, schemas, options.MaxErrors);
    }
}
