using Rowcast.Reading;
using Rowcast.Reading.Bytes;
using Rowcast.Reading.Csv;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reading.Xml;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Values;

namespace Rowcast;

/// <summary>A column as it was detected. The examples are its first different values.</summary>
internal sealed record InspectedColumn(
    string Name, ColumnType Type, IReadOnlyList<string> Examples, Obstacle? Obstacle);

/// <summary>How a CSV input is written.</summary>
internal sealed record InspectedCsv(Dialect Dialect, int Skip, bool HasHeader);

/// <summary>
/// What was detected in an input. <paramref name="Rows"/> is null if it could not be read to its end.
/// </summary>
internal sealed record Inspection(
    string File, string Encoding, bool IsGzip, long? Rows, IReadOnlyList<InspectedColumn> Columns)
{
    private const int ExampleCount = 3;

    /// <summary>Null for XML.</summary>
    public InspectedCsv? Csv { get; private init; }

    /// <summary>The paths of the XML elements that are rows.</summary>
    public IReadOnlyList<string> Records { get; private init; } = [];

    /// <summary>
    /// Reads the whole input, since the encoding may show only near its end. A fault in a row is a warning here.
    /// Without <paramref name="countsRows"/> it reads only the sample.
    /// </summary>
    public static Inspection Of(Input input, ConversionOptions options, bool countsRows = true)
    {
        options.Reading.Validate();
        RunContext run = Job.StartRun(options, CancellationToken.None);
        try
        {
            using var bytes = new InputBytes(input, run);
            run.BytesExpected = bytes.Size;
            ReaderInfo reader = Readers.For(bytes, options.Reading);
            Readers.RequireUse(options.Reading, [reader]);
            using IFileSource file = reader.Open(new ReaderContext(bytes, options.Reading, run.Log, [input.Name], 0));
            IRowSource source = Unwrapping.Of(file, options.Reading, keepsWrappers: false);
            Table table = source.Table;
            var types = new ColumnTypes(table, options.Types with { PresumesPoint = reader.PresumesPoint });
            types.ReportDoubts(run.Log);
            InspectedColumn[] columns =
            [
                .. table.Names.Select((name, column) => new InspectedColumn(
                    name, types[column].Type, Examples(table.Sample, column), Obstacle.In(types, column))),
            ];
            long? rows = countsRows ? CountRows(source, run, options.Strict) : null;
            return new Inspection(input.Name, file.EncodingName, bytes.IsGzip, rows, columns)
            {
                Csv = file.Findings is CsvFindings csv
                    ? new InspectedCsv(csv.Dialect, csv.SkippedLines, table.HasHeader)
                    : null,
                Records = [.. (file.Findings as XmlFindings)?.Columns.Paths.Select(shape => shape.Path) ?? []],
            };
        }
        finally
        {
            run.Log.Close();
        }
    }

    private static string[] Examples(RowBatch sample, int column) =>
    [
        .. Enumerable.Range(0, sample.Count)
            .Where(index => sample[index].Kind == RowKind.Data && !sample[index][column].IsEmpty)
            .Select(index => sample[index][column].ToString())
            .Distinct()
            .Take(ExampleCount),
    ];

    private static long? CountRows(IRowSource source, RunContext run, bool strict)
    {
        try
        {
            return new Pipeline(source, () => new Discard(), run).Run();
        }
        catch (RowcastException fault) when (!strict)
        {
            run.Log.Warn(fault.Diagnostic);
            return null;
        }
    }

    private sealed class Discard : BatchHandler
    {
        public override void Commit(RowBatch batch)
        {
        }
    }
}
