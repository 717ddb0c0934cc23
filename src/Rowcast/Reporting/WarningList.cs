using System.Runtime.InteropServices;

namespace Rowcast.Reporting;

/// <summary>One batch's warnings, held until the batch's turn comes so that they appear in the file's order.</summary>
internal sealed class WarningList
{
    private readonly Dictionary<string, int> _counts = [];
    private readonly List<Diagnostic> _shown = [];
    private readonly List<(string Code, long Line)> _places = [];

    public bool IsEmpty => _counts.Count == 0;

    /// <summary>How many there were of each code.</summary>
    public IReadOnlyDictionary<string, int> Counts => _counts;

    /// <summary>The first few of each code.</summary>
    public IReadOnlyList<Diagnostic> Shown => _shown;

    /// <summary>Counts one more warning of a kind, and says whether to <see cref="Add"/> its text.</summary>
    public bool Count(string code, long line)
    {
        _places.Add((code, line));
        return ++CollectionsMarshal.GetValueRefOrAddDefault(_counts, code, out _) <= WarningLog.ShownPerCode;
    }

    /// <summary>Forgets the warnings about rows that a limit has cut off.</summary>
    public void DropAfter(long line)
    {
        _shown.RemoveAll(warning => warning.Line > line);
        foreach ((string code, _) in _places.Where(place => place.Line > line))
        {
            if (--_counts[code] == 0)
            {
                _counts.Remove(code);
            }
        }

        _places.RemoveAll(place => place.Line > line);
    }

    public void Add(Diagnostic counted) => _shown.Add(counted);

    public void Clear()
    {
        _counts.Clear();
        _shown.Clear();
        _places.Clear();
    }
}
