using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Running.Spooling;

/// <summary>
/// Another source's rows, all put aside first so that their number is known before the first is written.
/// </summary>
internal sealed class CountedSource : IRowSource
{
    private readonly Spool _spool;
    private readonly bool _ownsSpool;
    private readonly FrameReader _batches;

    /// <summary><paramref name="preview"/> sees each batch in order, once it has been put aside.</summary>
    public CountedSource(IRowSource source, long limit, RunContext run, Action<RowBatch>? preview = null)
    {
        (Table, _spool, _ownsSpool) = (source.Table, new Spool(), true);
        try
        {
            Count = new Pipeline(source, () => new Keeper(_spool, preview), run) { Limit = limit }.Run();
        }
        catch
        {
            Dispose();
            throw;
        }

        _batches = new FrameReader(_spool).Over(0, _spool.Length);
    }

    private CountedSource(CountedSource other)
    {
        (Table, Count, _spool) = (other.Table, other.Count, other._spool);
        _batches = new FrameReader(_spool).Over(0, _spool.Length);
    }

    public Table Table { get; }

    public long Count { get; }

    public bool Read(RowBatch batch)
    {
        batch.Clear();
        (batch.SourceNames, batch.Width) = (Table.Sample.SourceNames, Table.Sample.Width);
        if (!_batches.MoveNext())
        {
            return false;
        }

        for (ReadOnlySpan<byte> rest = _batches.Current;
            !rest.IsEmpty;
            rest = rest[(Frames.HeadSize + Frames.First(rest).Length)..])
        {
            RowCodec.Read(Frames.First(rest), batch);
        }

        return true;
    }

    /// <summary>The same rows from the first, for one more reader, who may be on another thread.</summary>
    public CountedSource Again() => new(this);

    public void Dispose()
    {
        if (_ownsSpool)
        {
            _spool.Dispose();
        }
    }

    /// <summary>Keeps each batch as a frame of frames.</summary>
    private sealed class Keeper(Spool spool, Action<RowBatch>? preview) : BatchHandler
    {
        private readonly OutputBuffer _encoded = new();

        public override void Process(RowBatch batch)
        {
            _encoded.Clear();
            int whole = Frames.Begin(_encoded);
            for (int index = 0; index < batch.Count; index++)
            {
                int row = Frames.Begin(_encoded);
                RowCodec.Write(batch, index, _encoded);
                Frames.End(_encoded, row);
            }

            Frames.End(_encoded, whole);
        }

        public override void Commit(RowBatch batch)
        {
            spool.Write(_encoded.Written);
            preview?.Invoke(batch);
        }
    }
}
