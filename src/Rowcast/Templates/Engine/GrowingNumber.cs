using Rowcast.Buffering;

namespace Rowcast.Templates.Engine;

/// <summary>How many rows stand where a pattern stood, and how many only make room for a box beside it.</summary>
internal readonly record struct RowCount(long All, long Padding = 0);

/// <summary>A number that goes up as pattern rows become many: a row's place, or the height of merged cells.</summary>
/// <param name="start">Its value while each pattern is one row.</param>
/// <param name="sources">Those whose every further row adds one.</param>
/// <param name="followsCopy">Whether it is also one more in each copy of the pattern that it stands in.</param>
/// <param name="most">It stops here, as at a sheet's end.</param>
/// <param name="unpadded">One of the sources whose rows count only up to its last record.</param>
internal sealed class GrowingNumber(
    long start, int[] sources, bool followsCopy = false, long most = long.MaxValue, int? unpadded = null) : Slot
{
    /// <summary>Its value, if that is the same whatever the data.</summary>
    public long? Fixed => sources.Length == 0 && !followsCopy ? Math.Clamp(start, 0, most) : null;

    public GrowingNumber Plus(long more) => new(start + more, sources, followsCopy, most, unpadded);

    public GrowingNumber AtMost(long limit) => new(start, sources, followsCopy, limit, unpadded);

    public GrowingNumber InEachCopy() => new(start, sources, followsCopy: true, most, unpadded);

    public bool FollowsCopy => followsCopy;

    public long In(in RowCopy copy) => In(copy.Filling.Rows, copy.Number);

    /// <summary>Given how many rows each source's pattern has become, and the number of a copy.</summary>
    public long In(ReadOnlySpan<RowCount> rows, long copy)
    {
        long value = start + (followsCopy ? copy : 0);
        foreach (int source in sources)
        {
            value += rows[source].All - 1 - (source == unpadded ? rows[source].Padding : 0);
        }

        return Math.Clamp(value, 0, most);
    }

    public override bool NeedsCountOf(int source) => sources.Contains(source);

    public override void Write(in RowCopy copy, OutputBuffer output) => output.WriteRowNumber(In(copy));
}
