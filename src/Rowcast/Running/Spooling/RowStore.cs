using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Running.Spooling;

/// <summary>
/// Rows put aside to be fetched in any order, numbered from 0. Memory holds a place for each, and the first
/// <paramref name="memory"/> bytes.
/// </summary>
internal sealed class RowStore(int memory) : IDisposable
{
    private readonly Spool _rows = new(memory);
    private readonly List<long> _starts = [0];
    private readonly OutputBuffer _encoded = new();

    public int Count => _starts.Count - 1;

    public int SizeOf(int number) => (int)(_starts[number + 1] - _starts[number]);

    public void Add(RowBatch batch, int index)
    {
        _encoded.Clear();
        RowCodec.Write(batch, index, _encoded);
        _rows.Write(_encoded.Written);
        _starts.Add(_rows.Length);
    }

    /// <summary>
    /// Adds a row to a batch. While none adds, many threads may fetch, each with a buffer of its own.
    /// </summary>
    public void Fetch(int number, RowBatch batch, OutputBuffer scratch)
    {
        Span<byte> encoded = scratch.GetSpan(SizeOf(number))[..SizeOf(number)];
        _rows.Read(_starts[number], encoded);
        RowCodec.Read(encoded, batch);
    }

    public void Dispose() => _rows.Dispose();
}
