using Rowcast.Reading;
using Rowcast.Reading.Bytes;
using Rowcast.Reading.Scanning;
using Rowcast.Rows;
using Rowcast.Rows.Flow;
using Rowcast.Rows.Values;

namespace Rowcast;

/// <summary>A column as it was detected. The examples are its first different values.</summary>
internal sealed record InspectedColumn(string Name, ColumnType Type, IReadOnlyList<string> Examples);

/// <summary>What was detected in an input. <paramref name="Rows"/> is null if it could not be read to its end.</summary>
internal sealed record Inspection(string File, string Encoding, bool IsGzip, Dialect Dialect, int Skip, bool HasHeader, long? Rows, IReadOnlyList<InspectedColumn> Columns)
{
    private const int ExampleCount = 3;

    /// <summary>Reads the whole input, since the encoding may show only near its end. A fault in a row is a warning here.</summary>
    public static Inspection Of(Input input, ConversionOptions options, CancellationToken cancellationToken = default)
    {
        options.Reading.Validate();
        RunContext run = Converter.StartRun(options, cancellationToken);
        try
        {
            using var text = new TextInput(input, options.Reading, run);
            run.BytesExpected = text.Size;
            using var source = new CsvSource(text, options.Reading, run.Log, [input.Name], 0);
            Table table = source.Table;
            var types = new ColumnTypes(table, options.Types);
            types.ReportDoubts(run.Log);
            InspectedColumn[] columns = [.. table.Names.Select((name, column) => new InspectedColumn(name, types[column].Type, Examples(table.Sample, column)))];
            long? rows = CountRows(source, run, options.Strict);
            return new Inspection(input.Name, text.EncodingName, text.IsGzip, source.Dialect, source.SkippedLines, table.HasHeader, rows, columns);
        }
        finally
        {
            run.Log.Close();
        }
    }

    private static string[] Examples(RowBatch sample, int column) =>
        [.. Enumerable.Range(0, sample.Count).Where(index => !sample[index][column].IsEmpty).Select(index => sample[index][column].ToString()).Distinct().Take(ExampleCount)];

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
