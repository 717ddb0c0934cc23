using Rowcast.Buffering;

namespace Rowcast.Templates.Engine;

/// <summary>A slot that holds markup of its own, and decides how often that is written.</summary>
internal abstract class SectionSlot(Stencil content) : Slot
{
    protected Stencil Content { get; } = content;

    public override bool NeedsCountOf(int source) => Content.NeedsCountOf(source);
}

/// <summary>Written only while a number lies in a range, such as a row that would be past the sheet's end.</summary>
internal sealed class WhileWithin(GrowingNumber number, long least, long most, Stencil content) : SectionSlot(content)
{
    public override bool NeedsCountOf(int source) => number.NeedsCountOf(source) || base.NeedsCountOf(source);

    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        long value = number.In(copy);
        if (least <= value && value <= most)
        {
            Content.Write(copy, output);
        }
    }
}

/// <summary>Written once for each copy of a pattern, but apart from the rows, as a sheet's merges are.</summary>
internal sealed class ForEachCopy(int ownSource, Stencil content, long most = long.MaxValue) : SectionSlot(content)
{
    public override bool NeedsCountOf(int source) => source == ownSource || base.NeedsCountOf(source);

    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        for (long number = 0; number < Math.Min(copy.Filling.RowsOf(ownSource), most); number++)
        {
            Content.Write(new RowCopy(copy.Filling, number, copy.Record), output);
            copy.Filling.Spill(output);
        }
    }
}

/// <summary>Has other markup for each of a pattern's first copies. The last serves all the rest.</summary>
internal sealed class ByCopy(Stencil[] choices) : Slot
{
    public override bool NeedsCountOf(int source) => Array.Exists(choices, choice => choice.NeedsCountOf(source));

    public override void Write(in RowCopy copy, OutputBuffer output) =>
        choices[Math.Min(copy.Number, choices.Length - 1)].Write(copy, output);
}

/// <summary>The table's own part of a row, in place of which a row that pads it has other markup.</summary>
internal sealed class UnlessPadding(Stencil content, Stencil padding) : SectionSlot(content)
{
    public override void Write(in RowCopy copy, OutputBuffer output) =>
        (copy.IsPadding ? padding : Content).Write(copy, output);
}
