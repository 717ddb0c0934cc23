using Rowcast.Reading.Bytes;
using Rowcast.Reading.Xml;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Reading;

/// <summary>Opens inputs as rows.</summary>
internal sealed class Sources(IReadOnlyList<Input> inputs, ReadOptions options, RunContext run)
{
    /// <summary>Past this <see cref="Findings.Size"/> in all, a file of a join is examined again in its turn, to save the memory.</summary>
    private const int MostFindingsKept = 100_000;

    private readonly string[] _names = [.. inputs.Select(input => input.Name)];
    private bool _hasCsv;
    private bool _hasXml;
    private long _findingsKept;

    /// <summary>Of the files and streams that have been opened.</summary>
    public bool AreAllXml => _hasXml && !_hasCsv;

    public IRowSource Open()
    {
        options.Validate();
        if (inputs.Count == 1)
        {
            return Open(0, options).Source;
        }

        if (options.Verbatim is null && options.ClassicXml is null)
        {
            return new JoinedSource(inputs.Select((_, index) => Open(index, options)), _names, run.Log);
        }

        ReadOptions later = options.Verbatim is { HasOneHeader: true } ? options with { HasHeader = false } : options;
        return new ChainedSource(inputs.Count, index => Open(index, index == 0 ? options : later).Source);
    }

    private static IRowSource DisposingOnFault(TextInput text, Func<TextInput, IRowSource> open)
    {
        try
        {
            return open(text);
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    private (IRowSource Source, Func<IRowSource>? Reopen) Open(int index, ReadOptions reading)
    {
        Input input = inputs[index];
        if (input.Reader is not null)
        {
            RequireUseAtLast(index, reading);
            run.BytesExpected = null;
            return (new DataReaderSource(input, reading, run, _names, index), null);
        }

        long readBefore = run.BytesRead;
        var text = new TextInput(input, reading, run);
        IRowSource source = DisposingOnFault(text, text => Examine(text, index, reading, run.Log));
        run.BytesExpected += text.Size;
        return (source, input.IsFile && text.Size is > 0 ? Reopener(index, source, bytesCounted: run.BytesRead - readBefore) : null);
    }

    /// <summary>What it returns holds neither the source nor its buffers, as there may be thousands of these.</summary>
    private Func<IRowSource> Reopener(int index, IRowSource source, long bytesCounted)
    {
        Findings? findings = (source as CsvSource)?.Findings ?? (Findings?)(source as XmlRowSource)?.Findings;
        _findingsKept += findings?.Size ?? 0;

        // A later table is found by reading those before it.
        findings = _findingsKept <= MostFindingsKept && options.FromTable is null ? findings : null;
        return () =>
        {
            run.AddBytesRead(-bytesCounted);

            // The first opening has given the warnings about the header.
            return DisposingOnFault(
                new TextInput(inputs[index], options, run),
                text => findings?.Resume(text, options, _names, index) ?? Examine(text, index, options, new WarningLog()));
        };
    }

    private IRowSource Examine(TextInput text, int index, ReadOptions reading, WarningLog log)
    {
        (_hasCsv, _hasXml) = (_hasCsv || !text.IsXml, _hasXml || text.IsXml);
        RequireUseAtLast(index, reading);
        return text.IsXml ? new XmlRowSource(text, reading, log, _names, index)
            : reading.Verbatim is null ? new CsvSource(text, reading, log, _names, index)
            : new VerbatimSource(text, reading, log, _names, index);
    }

    private void RequireUseAtLast(int index, ReadOptions reading)
    {
        if (index == inputs.Count - 1)
        {
            reading.RequireUse(_hasCsv, _hasXml);
        }
    }
}
