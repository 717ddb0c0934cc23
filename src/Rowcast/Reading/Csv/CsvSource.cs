using Rowcast.Reading.Bytes;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reading.Tables;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv;

internal sealed record CsvFindings(Dialect Dialect, int SkippedLines, TableLayout Layout) : Findings
{
    public override int Size => Layout.Size;

    public override IFileSource Resume(ReaderContext context) => new CsvSource(context, known: this);
}

/// <summary>The rows of one CSV input.</summary>
internal sealed class CsvSource : IFileSource
{
    private readonly TextInput _input;
    private readonly TableReader _table;

    /// <summary>Reads the sample, unless all is <paramref name="known"/>.</summary>
    public CsvSource(ReaderContext context, CsvFindings? known = null)
    {
        (InputBytes bytes, ReadOptions options, WarningLog log, IReadOnlyList<string> names, int source) = context;
        _input = TextInput.Detect(bytes, options.FindEncoding());
        var finder = new TableFinder(_input, options);
        (Dialect dialect, int skipped) =
            known is null ? finder.Find(log) : (known.Dialect, finder.SkipTo(known.SkippedLines));
        var records = new CsvRecords(_input, dialect, options, skipped, source) { SourceNames = names };
        _table = new TableReader(records, known?.Layout.Heading ?? finder.Heading, options, log, known?.Layout);
        Findings = known ?? new CsvFindings(dialect, skipped, _table.Layout);
    }

    public Table Table => _table.Table;

    public Findings Findings { get; }

    public string EncodingName => _input.EncodingName;

    public static string? OwnOption(ReadOptions options) => options switch
    {
        { Delimiter: not null } => "--delimiter",
        { Quote: not null } => "--quote",
        { Escape: not null } => "--escape",
        { Skip: not null } => "--skip",
        { FromTable: not null } => "--from-table",
        { HasHeader: false } => "--no-header",
        { HeaderRows: not null } => "--header-rows",
        { SkipFirst: not null } => "--skip-first",
        { SkipLast: > 0 } => "--skip-last",
        { KeepEmpty: true } => "--keep-empty",
        { Lenient: true } => "--lenient",
        _ => null,
    };

    public bool Read(RowBatch batch) => _table.Read(batch);

    public void Dispose() => _input.Dispose();
}
