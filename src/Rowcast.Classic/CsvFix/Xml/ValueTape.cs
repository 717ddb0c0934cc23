using System.Runtime.InteropServices;
using Rowcast.Buffering;
using Rowcast.Running.Spooling;

namespace Rowcast.Classic.CsvFix.Xml;

/// <summary>The part of a <see cref="ValueTape"/> that an element fills, or several neighbours of one name.</summary>
internal readonly record struct Stretch(int Name, long Start, long End);

/// <summary>Where a value stands: the depth of its element, and of the innermost excluded one that holds it.</summary>
internal readonly record struct Standing(short Depth, short ExcludedDepth)
{
    public const short NotExcluded = -1;

    /// <summary>Whether it is among the values of the element that holds it at this depth.</summary>
    public bool BelongsTo(int depth) => ExcludedDepth < depth;
}

/// <summary>A document's values in their order, so that those of any element lie together.</summary>
internal sealed class ValueTape : IDisposable
{
    private const int StandingSize = 2 * sizeof(short);

    private readonly Spool _spool = new();
    private readonly OutputBuffer _frame = new();
    private readonly FrameReader _reader;

    public ValueTape() => _reader = new FrameReader(_spool);

    public long Length => _spool.Length;

    public Standing Standing => MemoryMarshal.Read<Standing>(_reader.Current);

    public ReadOnlySpan<byte> Value => _reader.Current[StandingSize..];

    public void Add(ReadOnlySpan<byte> value, Standing standing)
    {
        _frame.Clear();
        int start = Frames.Begin(_frame);
        _frame.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<Standing>(in standing)));
        _frame.Write(value);
        Frames.End(_frame, start);
        _spool.Write(_frame.Written);
    }

    /// <summary>Goes to just before the value at <paramref name="start"/>.</summary>
    public void Wind(long start, long end) => _reader.Over(start, end);

    public bool MoveNext() => _reader.MoveNext();

    public void Clear() => _spool.Clear();

    public void Dispose() => _spool.Dispose();
}
