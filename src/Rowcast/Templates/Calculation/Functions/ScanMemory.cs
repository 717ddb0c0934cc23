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
internal sealed class ScanMemory
{
    private const int MostScans = 16_384, MostPlaces = 131_072;

    private readonly Dictionary<(CallNode, int Argument, int Top, string? Question), Scan> _scans = [];

    /// <summary>Cells that may still be read. Patterns have their own, so that they leave some to the totals.</summary>
    private long _leftForPatterns = 100_000_000, _leftForOthers = 400_000_000;

    /// <summary>How many more values lookups may remember.</summary>
    public int PlacesLeft { get; set; } = MostPlaces;

    public static Value TooMuchWork => Value.Unknown("would take too long to calculate for so many rows");

    /// <summary>Whether the formula may read so many more cells.</summary>
    public bool Allows(in Position at, long cells)
    {
        ref long left = ref at.Formula.Band is null ? ref _leftForOthers : ref _leftForPatterns;
        if (cells > left)
        {
            return false;
        }

        left -= cells;
        return true;
    }

    /// <summary>
    /// The earlier pass from the same row, unless it went past <paramref name="end"/>. Only what is worked out again
    /// and again has one.
    /// </summary>
    public Scan Resume(CallNode call, int argument, int top, int end, string? question, in Position at)
    {
        if (at.Formula.Band is null && !at.IsInArray)
        {
            return new Scan();
        }

        if (!_scans.TryGetValue((call, argument, top, question), out Scan? scan) || scan.Done > end)
        {
            if (_scans.Count == MostScans)
            {
                _scans.Clear();
                PlacesLeft = MostPlaces;
            }

            _scans[(call, argument, top, question)] = scan = new Scan();
        }

        return scan;
    }

}
