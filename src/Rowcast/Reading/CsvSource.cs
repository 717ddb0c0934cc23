using Rowcast.Reading.Bytes;
using Rowcast.Reading.Scanning;
using Rowcast.Reading.Tables;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading;

/// <summary>The rows of one CSV input.</summary>
internal sealed class CsvSource : IRowSource
{
    private readonly TextInput _input;
    private readonly TableReader _table;

    /// <summary>
    /// Reads the sample, unless all is <paramref name="known"/>. <paramref name="source"/> is the input's place in
    /// <paramref name="sourceNames"/>.
    /// </summary>
    public CsvSource(
        TextInput input,
        ReadOptions options,
        WarningLog log,
        IReadOnlyList<string> sourceNames,
        int source,
        CsvFindings? known = null)
    {
        _input = input;
        var finder = new TableFinder(input, options);
        (Dialect dialect, int skipped) =
            known is null ? finder.Find(log) : (known.Dialect, finder.SkipTo(known.SkippedLines));
        var records = new CsvRecords(input, dialect, options, skipped, source) { SourceNames = sourceNames };
        _table = new TableReader(records, known?.Layout.Heading ?? finder.Heading, options, log, known?.Layout);
        Findings = known ?? new CsvFindings(dialect, skipped, _table.Layout);
    }

    public Table Table => _table.Table;

    public CsvFindings Findings { get; }

    public bool Read(RowBatch batch) => _table.Read(batch);

    public void Dispose() => _input.Dispose();
}
