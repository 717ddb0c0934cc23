using System.Runtime.InteropServices;

namespace Rowcast.Rows;

/// <summary>One batch's warnings, held until the batch's turn comes so that they appear in the file's order.</summary>
internal sealed class WarningList
{
    private readonly Dictionary<string, int> _counts = [];
    private readonly List<Diagnostic> _shown = [];

    public bool IsEmpty => _counts.Count == 0;

    /// <summary>How many there were of each code.</summary>
    public IReadOnlyDictionary<string, int> Counts => _counts;

    /// <summary>The first few of each code.</summary>
    public IReadOnlyList<Diagnostic> Shown => _shown;

    /// <summary>Counts one more warning of a kind, and says whether to <see cref="Add"/> its text.</summary>
    public bool Count(string code) => ++CollectionsMarshal.GetValueRefOrAddDefault(_counts, code, out _) <= WarningLog.ShownPerCode;

    public void Add(Diagnostic counted) => _shown.Add(counted);

    public void Clear()
    {
        _counts.Clear();
        _shown.Clear();
    }
}
