using System.Runtime.InteropServices;
using Rowcast.Rows;

namespace Rowcast.Classic.CsvFix.Xml;

/// <summary>
/// One depth of a document. While that is read, it stands for the open element there. Afterwards it stands for each
/// element that held a record, in turn: at one depth, elements end in the order in which they began.
/// </summary>
internal sealed class Level : IDisposable
{
    private readonly SpooledQueue<Stretch> _holders = new();

    /// <summary>The element's own stretch, and then those of its children.</summary>
    private readonly List<Stretch> _stretches = [];

    public Stretch Whole => _stretches[0];

    public ReadOnlySpan<Stretch> Children => CollectionsMarshal.AsSpan(_stretches)[1..];

    public Standing Standing { get; private set; }

    /// <summary>Whether it has had neither a value nor a child.</summary>
    public bool IsBare { get; set; }

    public bool HoldsRecord { get; set; }

    /// <summary>What the element gives to the rows under its children of the name <see cref="CellsAreFor"/>.</summary>
    public RowBatch Cells { get; } = new();

    public int? CellsAreFor { get; set; }

    public void Open(int name, long start, Standing standing)
    {
        _stretches.Clear();
        _stretches.Add(new Stretch(name, start, start));
        (Standing, IsBare, HoldsRecord) = (standing, true, false);
    }

    /// <summary>Neighbours of one name become one stretch, so that a long list of records takes no room.</summary>
    public void AddChild(Stretch child, bool isExcluded)
    {
        if (Children is [.., Stretch last] && last.End == child.Start && (last.Name == child.Name || isExcluded))
        {
            _stretches[^1] = last with { End = child.End };
        }
        else if (child.End > child.Start)
        {
            _stretches.Add(child);
        }
    }

    public void Close(long end)
    {
        _stretches[0] = Whole with { End = end };
        if (HoldsRecord)
        {
            _holders.Add(CollectionsMarshal.AsSpan(_stretches));
        }
    }

    public void MoveToNextHolder()
    {
        _holders.TryTake(_stretches);
        CellsAreFor = null;
    }

    public void Dispose() => _holders.Dispose();
}
