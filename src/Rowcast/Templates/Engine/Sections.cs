using Rowcast.Buffering;
using Rowcast.Rows;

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

/// <summary>A pattern row, which is written once for each record of a source.</summary>
/// <param name="ownSource">0 for the main table, and from 1 for the others.</param>
/// <param name="keepsPattern">Whether the template's own row stays above the copies.</param>
/// <param name="checks">They see each record before it is written.</param>
/// <param name="first">The copy that takes the pattern's place, which may hold what must not be repeated.</param>
/// <param name="content">Every other copy.</param>
internal sealed class PatternSlot(
    int ownSource, bool keepsPattern, IRecordCheck[] checks, Stencil first, Stencil content) : SectionSlot(content)
{
    public int Source => ownSource;

    /// <summary>
    /// Whether a copy with empty cells is written if there is no record, so that formulas keep their rows.
    /// </summary>
    public bool NeedsOneCopy => !keepsPattern;

    /// <summary>How many rows stand where the pattern stood, after this many records.</summary>
    public long RowsFor(long records) => keepsPattern ? records + 1 : Math.Max(records, 1);

    public override bool NeedsCountOf(int source) => first.NeedsCountOf(source) || base.NeedsCountOf(source);

    public override void Write(in RowCopy copy, OutputBuffer output) => copy.Filling.WriteRecords(this, output);

    public void WriteRecord(Filling filling, in Row record, OutputBuffer output)
    {
        foreach (IRecordCheck check in checks)
        {
            check.Check(record, filling);
        }

        long number = record.Number + (keepsPattern ? 1 : 0);
        (number == 0 ? first : Content).Write(new RowCopy(filling, number, record), output);
    }
}
