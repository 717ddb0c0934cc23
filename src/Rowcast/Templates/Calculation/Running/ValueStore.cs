using System.Numerics;
using System.Runtime.InteropServices;
using Rowcast.Running.Spooling;

namespace Rowcast.Templates.Calculation;

/// <summary>The stretch of a <see cref="ValueStore"/> from which one column last read a text.</summary>
internal sealed class TextWindow
{
    public byte[] Bytes { get; set; } = [];

    public long Start { get; set; }

    public int Length { get; set; }
}

/// <summary>Where the columns of one document keep their pages and texts.</summary>
/// <param name="columns">Their number. The more there are, the smaller are their pages.</param>
internal sealed class ValueStore(int columns) : IDisposable
{
    public const int LeastPageShift = 4;

    /// <summary>The first short texts stay in memory, which is all of them in a column such as a region's.</summary>
    private const int MostSharedTexts = 16_384, LongestSharedText = 40;

    private const int SpoolMemory = 1024 * 1024, WindowSize = 4096;

    private readonly Spool _spool = new(SpoolMemory);
    private readonly List<string> _shared = [];
    private readonly Dictionary<string, int> _numbers = [];
    private bool _isFull;

    public static Value Lost => Value.Unknown("needs more room for temporary files than there is");

    public int PageShift { get; } = Math.Clamp(18 - BitOperations.Log2((uint)columns), LeastPageShift, 12);

    /// <summary>Returns where the bytes are, or -1 without room. The report is then written without results.</summary>
    public long Put(ReadOnlySpan<byte> bytes)
    {
        long position = _spool.Length;
        try
        {
            _spool.Write(_isFull ? [] : bytes);
        }
        catch (RowcastException)
        {
            _isFull = true;
        }

        return _isFull ? -1 : position;
    }

    public void Read(long position, Span<byte> bytes) => _spool.Read(position, bytes);

    /// <summary>Returns the bits of a value whose payload tells <see cref="TextOf"/> where the text is.</summary>
    public ulong Keep(ReadOnlySpan<char> text)
    {
        if (text.Length <= LongestSharedText)
        {
            if (_numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out int number))
            {
                return Value.Tagged(ValueKind.Text, (ulong)number).Bits;
            }

            if (_shared.Count < MostSharedTexts)
            {
                _shared.Add(text.ToString());
                return Value.Tagged(ValueKind.Text, (ulong)(_numbers[_shared[^1]] = _shared.Count - 1)).Bits;
            }
        }

        int size = text.Length * sizeof(char);
        long position = Put(MemoryMarshal.AsBytes(new ReadOnlySpan<int>(in size)));
        return Put(MemoryMarshal.AsBytes(text)) < 0
            ? Lost.Bits
            : Value.Tagged(ValueKind.Text, (ulong)(position + MostSharedTexts)).Bits;
    }

    public Value TextOf(ulong payload, TextWindow window)
    {
        if (payload < MostSharedTexts)
        {
            return Value.Of(_shared[(int)payload]);
        }

        long position = (long)payload - MostSharedTexts;
        int size = MemoryMarshal.Read<int>(See(position, sizeof(int), window));
        return Value.Of(new string(MemoryMarshal.Cast<byte, char>(See(position + sizeof(int), size, window))));
    }

    public void Dispose() => _spool.Dispose();

    private ReadOnlySpan<byte> See(long position, int size, TextWindow window)
    {
        if (position < window.Start || position + size > window.Start + window.Length)
        {
            window.Bytes =
                window.Bytes.Length >= Math.Max(size, 1) ? window.Bytes : new byte[Math.Max(size, WindowSize)];
            (window.Start, window.Length) = (position, _spool.Read(position, window.Bytes));
        }

        return window.Bytes.AsSpan((int)(position - window.Start), size);
    }
}
