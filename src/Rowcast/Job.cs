using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Shaping;
using Rowcast.Validation;
using Rowcast.Writing;

namespace Rowcast;

/// <summary>One conversion: rows from an origin are shaped, and written in a format to a destination.</summary>
internal sealed class Job
{
    /// <summary>More workers than this only wait for the one that reads, and each holds a batch in memory.</summary>
    private const int MostDefaultThreads = 16;

    private readonly OutputFormat _format;
    private readonly ConversionOptions _options;

    /// <summary>Refuses what is wrong whatever the data, and reads the files that the format names.</summary>
    public Job(OutputFormat format, ConversionOptions options)
    {
        format.Validate();
        Shaper.Validate(options.Shape);
        (_format, _options) = (format.Prepare(), options);
    }

    public static RunContext StartRun(ConversionOptions options, CancellationToken cancellationToken)
    {
        int threads = options.Threads > 0 ? options.Threads : Math.Min(Environment.ProcessorCount, MostDefaultThreads);
        var run = new RunContext(new WarningLog(options.Strict, options.OnWarning, options.OnNote))
        {
            Threads = OperatingSystem.IsBrowser() ? 1 : threads,
            Cancellation = cancellationToken,
        };
        if (options.Progress is { } progress)
        {
            run.OnProgress = rows => progress.Report(
                new ConversionProgress { Rows = rows, BytesRead = run.BytesRead, TotalBytes = run.BytesExpected });
        }

        return run;
    }

    public ConversionResult Run(IRowOrigin origin, IDestination destination, CancellationToken cancellation = default)
    {
        RunContext run = StartRun(_options, cancellation);
        long rows;
        try
        {
            Schemas? schemas = LoadSchemas(run.Log);
            OpenedRows opened = origin.Open(_options, _format, run);
            using IRowSource read = opened.Source;
            var shaped = new Shaper(read, _options.Shape, opened.Types, run);
            using IRowSource source = shaped.Source;
            var context = new WriterContext(source.Table, shaped.Types, destination.Open(), run);
            rows = WriteDocument(source, context, schemas);
        }
        finally
        {
            run.Log.Close();
        }

        destination.Commit();
        return new ConversionResult(rows, run.Log);
    }

    private Schemas? LoadSchemas(WarningLog log)
    {
        if (_options.Schemas.Count == 0)
        {
            return null;
        }

        Schemas schemas = _format.CanBeValidated
            ? new Schemas(_options.Schemas)
            : throw RowcastException.Usage("--schema applies only to a whole XML document: --to xml or --layout");
        foreach (Diagnostic warning in schemas.Warnings)
        {
            log.Warn(warning);
        }

        return schemas;
    }

    /// <summary>Returns the number of rows.</summary>
    private long WriteDocument(IRowSource source, WriterContext context, Schemas? schemas)
    {
        using ValidatingStream? validating =
            schemas is null ? null : new ValidatingStream(context.Output, schemas, _options.MaxErrors);
        using DocumentWriter writer = _format.CreateWriter(
            validating is null ? context : context with { Output = validating, Trace = validating.Mark });
        long limit = _options.Shape.Limit ?? long.MaxValue;
        using CountedSource? counted =
            writer.NeedsRowCount ? new CountedSource(source, limit, context.Run, writer.Preview) : null;
        if (counted is not null)
        {
            writer.SetRowCount(counted.Count);
        }

        writer.Begin();
        long rows = new Pipeline(counted ?? source, writer.CreateHandler, context.Run) { Limit = limit }.Run();
        validating?.ExpectEnd();
        writer.End(rows);
        validating?.Finish();
        return rows;
    }
}
