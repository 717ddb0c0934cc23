using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>
/// Follows quotes from one <see cref="Block"/> to the next. They open and close in turn, so a byte is inside quotes
/// when an odd number have come up to it. A doubled quote closes and at once opens again.
/// </summary>
internal sealed class QuoteTracker(Dialect dialect)
{
    /// <summary>A byte that valid UTF-8 lacks. Raw bytes may have it, which costs only time.</summary>
    private const byte Absent = 0xFF;

    private readonly byte _delimiter = (byte)dialect.Delimiter[0];
    private readonly byte _quote = dialect.Quote == Dialect.None ? Absent : (byte)dialect.Quote;
    private readonly byte _escape = dialect.Escape == Dialect.None ? Absent : (byte)dialect.Escape;
    private readonly bool _hasQuote = dialect.Quote != Dialect.None;
    private readonly bool _hasEscape = dialect.Escape != Dialect.None;
    private readonly Spacing _spacing = dialect.Spacing;
    private readonly List<int> _doubled = [];
    private int _start;

    /// <summary>All ones if the last block ended inside quotes.</summary>
    private ulong _inside;

    /// <summary>One if it ended with a closing quote.</summary>
    private ulong _closed;

    /// <summary>The places in the last block that follow a closing quote.</summary>
    public ulong AfterClosing { get; private set; }

    /// <summary>Whether the last block has something that only the scalar scanner can read.</summary>
    public bool IsUnusual { get; private set; }

    /// <summary>Whether an unquoted cell since the restart may be a <see cref="TextWrapper"/>.</summary>
    public bool HasSeenWrapper { get; private set; }

    public ReadOnlySpan<int> CellsWithDoubledQuotes => CollectionsMarshal.AsSpan(_doubled);

    /// <summary>Starts at the first byte of a record.</summary>
    public void Restart(int start)
    {
        (_start, _inside, _closed, IsUnusual, HasSeenWrapper) = (start, 0, 0, false, false);
        _doubled.Clear();
    }

    /// <summary>False if the block can be passed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Concerns(Block block) =>
        (block.Find(_quote) | (_hasEscape ? block.Find(_escape) : 0) | _inside | _closed) != 0;

    /// <summary>Returns the cell ends that are outside quotes, and before anything unusual.</summary>
    /// <param name="text">The text, padded to a whole block.</param>
    /// <param name="offset">Where the block starts.</param>
    /// <param name="present">The places before the text's end.</param>
    /// <param name="breaks">Every delimiter, CR and LF.</param>
    /// <param name="cellEnds">Those of them that would end a cell.</param>
    /// <param name="cell">The index of the cell that the block starts in.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public ulong Follow(byte[] text, int offset, ulong present, ulong breaks, ulong cellEnds, int cell)
    {
        var block = new Block(ref text[offset]);
        ulong quotes = _hasQuote ? block.Find(_quote) & present : 0, unusual = _hasEscape ? block.Find(_escape) : 0;
        ulong inside = OddSoFar(quotes) ^ _inside;
        for (ulong unjudged =
            ulong.MaxValue; (quotes & inside & ~((breaks | quotes) << 1 | _closed) & unjudged) is not 0
                and ulong doubtful;)
        {
            ulong place = doubtful & ~(doubtful - 1);
            int at = offset + BitOperations.TrailingZeroCount(place);
            unjudged = ~(place | (place - 1));
            if (!StartsCell(text, at))
            {
                // In an unquoted cell a quote is ordinary, as in 3/4", unless there may be only padding before it.
                unusual |= _spacing != Spacing.Kept && text[at - 1] <= ' ' ? place : 0;
                unusual |= text[at - 1] == '=' && NoteWrapper(text.AsSpan(at - 1)) ? place : 0;
                quotes ^= place;
                inside ^= ~(place - 1);
            }
        }

        ulong closing = quotes & ~inside;
        AfterClosing = (closing << 1) | _closed;
        (_inside, _closed) = ((ulong)((long)inside >> 63), closing >> 63);
        unusual = (unusual | (AfterClosing & ~(breaks | quotes))) & present;
        IsUnusual = unusual != 0;
        cellEnds &= ~inside & Block.Before(unusual);
        for (ulong doubled = quotes & AfterClosing; doubled != 0; doubled &= doubled - 1)
        {
            int index = cell + BitOperations.PopCount(cellEnds & Block.Before(doubled));
            if (_doubled is not [.., int last] || last != index)
            {
                _doubled.Add(index);
            }
        }

        return cellEnds;
    }

    private static ulong OddSoFar(ulong places)
    {
        places ^= places << 1;
        places ^= places << 2;
        places ^= places << 4;
        places ^= places << 8;
        places ^= places << 16;
        return places ^ (places << 32);
    }

    /// <summary>True if the wrapper holds a delimiter, which only the scalar scanner can pass.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool NoteWrapper(ReadOnlySpan<byte> text)
    {
        HasSeenWrapper = true;
        return text[..TextWrapper.LengthOnLine(text)].Contains(_delimiter);
    }

    private bool StartsCell(byte[] text, int at) => at == _start || text[at - 1] == _delimiter
        || text[at - 1] is (byte)'\n' or (byte)'\r'
        || (_spacing == Spacing.OneAfterDelimiter && text[at - 1] == ' ' && at - 2 >= _start
            && text[at - 2] == _delimiter);
}
