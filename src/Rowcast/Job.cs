using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Shaping;
using Rowcast.Splitting;
using Rowcast.Validation;
using Rowcast.Values;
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
        options.Display.Validate();
        if (options.Tables.Count > 0 && !format.TakesFurtherTables)
        {
            throw RowcastException.Usage(
                "--with applies only to xlsx, ods and --template; to add another file's columns, use --join");
        }

        (_format, _options) = (format.Prepare(), options);
    }

    private long Limit => _options.Shape.Limit ?? long.MaxValue;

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

    /// <summary>Writes one file. If the rows are split, the parts are its sheets or its pages.</summary>
    public ConversionResult Run(IRowOrigin origin, IDestination destination, CancellationToken cancellation = default)
    {
        if (_options.Split is { } split && !_format.HoldsManyParts)
        {
            throw RowcastException.Usage(
                $"{split.Option} makes many documents, which only a fresh workbook, a docx or an odt file can hold; "
                + "give each a name, as in -o 'out/{#}.xml', or write a .zip");
        }

        ConversionResult result = Run(origin, labels: [], WriteFile, cancellation);
        destination.Commit();
        return result;

        long WriteFile(Shaper shaped, Printer printer, RunContext run) => _options.Split is null
            ? printer.Write(printer.Compile(), shaped.Source, destination.Open(), run, Limit)
            : WriteVolume(shaped, printer, destination.Open(), run);
    }

    /// <summary>Writes a document for each part.</summary>
    public ConversionResult Run(
        IRowOrigin origin, IPartDestination destination, CancellationToken cancellation = default)
    {
        ConversionResult result = Run(origin, destination.LabelColumns, WriteEach, cancellation);
        destination.Commit();
        return result;

        long WriteEach(Shaper shaped, Printer printer, RunContext run)
        {
            Func<WriterContext, DocumentWriter> create = printer.Compile();
            using var parts = new Parts(shaped, _options.Split!);
            long rows = parts.Load(Limit, run);
            if (rows == 0)
            {
                run.Log.Note("no-parts", "there are no rows, so no document is written", shaped.Written.File);
            }

            new PartWriter(parts, destination, (source, output, own) => printer.Write(create, source, output, own), run)
            {
                IsOneAtATime = _options.Schemas.Count > 0,
            }.Run();
            return rows;
        }
    }

    private ConversionResult Run(
        IRowOrigin origin,
        IReadOnlyList<string> labels,
        Func<Shaper, Printer, RunContext, long> write,
        CancellationToken cancellation)
    {
        RunContext run = StartRun(_options, cancellation);
        long rows;
        try
        {
            Schemas? schemas = LoadSchemas(run.Log);
            using var further = new FurtherTables(_options, _format, run);
            further.Load();
            OpenedRows opened = origin.Open(_options, _format, run);
            using IRowSource read = opened.Source;
            TypeOptions types = opened.Types with
            {
                Columns = further.ForMain(opened.Types.Columns, read.Table),
                Constants = new Constants(_options.Constants),
            };
            using var shaped = new Shaper(read, _options.Shape, types, run, further.Open, CarriedFor(labels));
            DisplayOptions display = _options.Display;
            shaped.Types.Show(display with { Formats = further.ForMain(display.Formats, shaped.Written) }, run.Log);
            var brief = new DocumentBrief(new TableContext(shaped.Written, shaped.Types, run))
            {
                Others = further.Named,
                Incidental = [.. shaped.Carried, .. shaped.JoinedNames.Select(shaped.Written.Find)],
                Split = _options.Split is { } split ? Parts.SharingOf(shaped, split) : null,
            };
            rows = write(shaped, new Printer(_format, brief, schemas, _options.MaxErrors), run);
        }
        finally
        {
            run.Log.Close();
        }

        return new ConversionResult(rows, run.Log);
    }

    private CarriedColumn[] CarriedFor(IReadOnlyList<string> labels) => _options.Split is not { } split ? [] :
    [
        .. split.By.Select(name => new CarriedColumn(name, "--split-by")),
        .. labels.Select(name => new CarriedColumn(name, "--output")),
    ];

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

    /// <summary>With no rows there is still a file, which has one empty part.</summary>
    private long WriteVolume(Shaper shaped, Printer printer, Stream output, RunContext run)
    {
        using IVolume volume = printer.OpenVolume(output);
        using var parts = new Parts(shaped, _options.Split!);
        long rows = parts.Load(Limit, run);
        var scratch = new RowBatch();
        for (int number = 0; number < Math.Max(parts.Count, 1); number++)
        {
            Chapter chapter = rows == 0 ? Chapter.Only : parts.AsChapter(number, scratch);
            using IRowSource source = parts.RowsOf(number);
            WarningLog log = run.Log.ForPart();
            try
            {
                RunContext own = run.Silent(log, volume.NeedsOneThread ? 1 : null);
                printer.Write(context => volume.Add(context, chapter), source, output, own);
            }
            finally
            {
                run.Log.Absorb(log);
            }
        }

        return rows;
    }
}
