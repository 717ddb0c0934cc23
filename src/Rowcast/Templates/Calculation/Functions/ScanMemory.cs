namespace Rowcast.Templates.Calculation;

/// <summary>How far a function has got through a range that starts at some cell.</summary>
internal sealed class Scan
{
    /// <summary>The number of rows, or of cells in a line, that it has been through.</summary>
    public int Done;

    public Total Total = new();

    /// <summary>For a lookup, where each value first stands.</summary>
    public Dictionary<Value, int>? Places;
}

/// <summary>
/// Remembers one document's passes through ranges, so that a running total goes on from the row before, and a lookup
/// need not search again. It also bounds the work, for formulas that read every row once for each row.
/// </summary>
internal sealed class ScanMemory(int formulas)
{
    private const int MostScans = 16_384;

    /// <summary>Each is some seconds' work. Patterns have their own, so that they leave some to the totals.</summary>
    private const long CellsForFormula = 100_000_000, CellsForAll = 400_000_000;

    private readonly long[] _read = new long[formulas];
    private readonly Dictionary<Start, Scan>?[] _scans = new Dictionary<Start, Scan>[formulas];
    private long _readByPatterns, _readByOthers;

    public static Value TooMuchWork => Value.Unknown("would take too long to calculate for so many rows");

    /// <summary>How many more values lookups may remember.</summary>
    public int PlacesLeft { get; set; } = 131_072;

    /// <summary>Whether a formula has once been refused, so that nothing more should be kept for it.</summary>
    public bool HasGivenUp(in Position at) => _read[at.Formula.Number] > CellsForFormula;

    /// <summary>Whether the formula may read so many more cells.</summary>
    public bool Allows(in Position at, long cells)
    {
        ref long own = ref _read[at.Formula.Number];
        ref long all = ref at.Formula.Band is null ? ref _readByOthers : ref _readByPatterns;
        if (own + cells > CellsForFormula || all + cells > CellsForAll)
        {
            (own, _scans[at.Formula.Number]) = (CellsForFormula + 1, null);
            return false;
        }

        (own, all) = (own + cells, all + cells);
        return true;
    }

    /// <summary>
    /// The earlier pass from the same row, unless it went past <paramref name="end"/>. Only what is worked out again
    /// and again has one.
    /// </summary>
    public Scan Resume(CallNode call, int variant, int top, int end, string? question, in Position at)
    {
        if ((at.Formula.Band is null && !at.IsInArray) || HasGivenUp(at))
        {
            return new Scan();
        }

        Dictionary<Start, Scan> scans = _scans[at.Formula.Number] ??= [];
        var start = new Start(call, variant, top, question);
        if (!scans.TryGetValue(start, out Scan? scan) || scan.Done > end)
        {
            if (scans.Count == MostScans)
            {
                scans.Clear();
            }

            scans[start] = scan = new Scan();
        }

        return scan;
    }

    /// <summary><c>Question</c> spells the criteria of a function that has some.</summary>
    private readonly record struct Start(CallNode Call, int Variant, int Top, string? Question);
}
