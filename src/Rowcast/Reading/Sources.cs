using Rowcast.Reading.Bytes;
using Rowcast.Reading.Database;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Reading;

/// <summary>Opens inputs as rows, each with the reader for its kind.</summary>
internal sealed class Sources(IReadOnlyList<Input> inputs, ReadOptions options, RunContext run)
{
    /// <summary>
    /// Past this <see cref="Findings.Size"/> in all, a file of a join is examined again in its turn, to save memory.
    /// </summary>
    private const int MostFindingsKept = 100_000;

    private readonly string[] _names = [.. inputs.Select(input => input.Name)];
    private readonly List<ReaderInfo> _used = [];
    private long _findingsKept;

    /// <summary>Whether all the files and streams that have been opened are known to have decimal points.</summary>
    public bool PresumePoint => _used.Count > 0 && _used.TrueForAll(reader => reader.PresumesPoint);

    public IRowSource Open()
    {
        options.Validate();
        return inputs.Count == 1
            ? Open(0).Source
            : new JoinedSource(inputs.Select((_, index) => Open(index)), _names, run.Log);
    }

    private (IRowSource Source, Func<IRowSource>? Reopen) Open(int index)
    {
        Input input = inputs[index];
        if (input.Reader is not null)
        {
            RequireUseAtLast(index);
            run.BytesExpected = null;
            return (new DataReaderSource(input, options, run, _names, index), null);
        }

        long readBefore = run.BytesRead;
        var bytes = new InputBytes(input, run);
        IFileSource source = bytes.ReadWith(_ => Examine(bytes, index, run.Log));
        run.BytesExpected += bytes.Size;
        bool canReopen = input.IsFile && bytes.Size is > 0;
        return (source, canReopen ? Reopener(index, source.Findings, run.BytesRead - readBefore) : null);
    }

    /// <summary>What it returns holds neither the source nor its buffers, as there may be thousands of these.</summary>
    private Func<IRowSource> Reopener(int index, Findings found, long bytesCounted)
    {
        _findingsKept += found.Size;

        // A later table is found by reading those before it.
        Findings? findings = _findingsKept <= MostFindingsKept && options.FromTable is null ? found : null;
        return () =>
        {
            run.AddBytesRead(-bytesCounted);
            return new InputBytes(inputs[index], run).ReadWith(bytes => Reopen(bytes, index, findings));
        };
    }

    /// <summary>The first opening has given the warnings about the header.</summary>
    private IFileSource Reopen(InputBytes bytes, int index, Findings? findings)
    {
        if (findings is null)
        {
            return Examine(bytes, index, new WarningLog());
        }

        bytes.AwaitSample(options);
        return findings.Resume(new ReaderContext(bytes, options, new WarningLog(), _names, index));
    }

    private IFileSource Examine(InputBytes bytes, int index, WarningLog log)
    {
        ReaderInfo reader = Readers.For(bytes, options);
        if (!_used.Contains(reader))
        {
            _used.Add(reader);
        }

        RequireUseAtLast(index);
        return reader.Open(new ReaderContext(bytes, options, log, _names, index));
    }

    private void RequireUseAtLast(int index)
    {
        if (index == inputs.Count - 1)
        {
            Readers.RequireUse(options, _used);
        }
    }
}
