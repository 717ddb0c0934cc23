using System.Runtime.InteropServices;
using Rowcast.Buffering;
using Rowcast.Running.Spooling;

namespace Rowcast.Classic.CsvFix.Xml;

/// <summary>Lists of plain values, all put in first and then taken out in the same order.</summary>
internal sealed class SpooledQueue<T> : IDisposable
    where T : unmanaged
{
    /// <summary>Little, since there is a queue for each depth of a document.</summary>
    private const int Memory = 256 * 1024;

    private readonly Spool _spool = new(Memory);
    private readonly OutputBuffer _frame = new();
    private FrameReader? _reader;

    public void Add(params ReadOnlySpan<T> items)
    {
        _frame.Clear();
        int start = Frames.Begin(_frame);
        _frame.Write(MemoryMarshal.AsBytes(items));
        Frames.End(_frame, start);
        _spool.Write(_frame.Written);
    }

    /// <summary>Replaces what the list holds, or returns false at the end.</summary>
    public bool TryTake(List<T> items)
    {
        _reader ??= new FrameReader(_spool).Over(0, _spool.Length);
        if (!_reader.MoveNext())
        {
            return false;
        }

        CollectionsMarshal.SetCount(items, MemoryMarshal.Cast<byte, T>(_reader.Current).Length);
        _reader.Current.CopyTo(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(items)));
        return true;
    }

    public void Dispose() => _spool.Dispose();
}
