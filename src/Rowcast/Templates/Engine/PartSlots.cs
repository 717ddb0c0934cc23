using Rowcast.Buffering;

namespace Rowcast.Templates.Engine;

/// <summary>Where a document that follows others in one file stands among them.</summary>
internal sealed class PartPlace(int count)
{
    public int Count => count;

    /// <summary>Counts from 0.</summary>
    public int Number { get; set; }

    /// <summary>The last id that has been handed out in the file.</summary>
    public long LastId { get; set; }

    /// <summary>What makes a name unique. The first part keeps the template's names.</summary>
    public string Suffix => Number == 0 ? "" : FormattableString.Invariant($"_p{Number + 1}");
}

/// <summary>Stands at both ends of the markup that is written for each part as its rows come.</summary>
internal sealed class PartEdge : Slot
{
    public static PartEdge Instance { get; } = new();

    public override void Write(in RowCopy copy, OutputBuffer output)
    {
    }
}

internal sealed class PartSuffix : Slot
{
    public override void Write(in RowCopy copy, OutputBuffer output) => output.Write(copy.Filling.Part.Suffix);
}

/// <summary>An id that other markup of the same part refers to.</summary>
internal sealed class IdInPart(long first, long step) : Slot
{
    public override void Write(in RowCopy copy, OutputBuffer output) =>
        output.WriteNumber(first + (copy.Filling.Part.Number * step));
}

/// <summary>An id that nothing refers to.</summary>
internal sealed class NextId : Slot
{
    public override void Write(in RowCopy copy, OutputBuffer output) => output.WriteNumber(++copy.Filling.Part.LastId);
}

internal sealed class InSomeParts(Func<PartPlace, bool> isWanted, Stencil content) : SectionSlot(content)
{
    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        if (isWanted(copy.Filling.Part))
        {
            Content.Write(copy, output);
        }
    }
}

/// <summary>Written once for each part, but apart from the body, as its notes are.</summary>
internal sealed class ForEachPart(Stencil content) : SectionSlot(content)
{
    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        for (int number = 0; number < copy.Filling.Part.Count; number++)
        {
            copy.Filling.TurnTo(number);
            Content.Write(copy, output);
            copy.Filling.Spill(output);
        }
    }
}
