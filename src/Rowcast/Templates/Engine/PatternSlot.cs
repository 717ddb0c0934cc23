using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Templates.Engine;

/// <summary>A pattern row, which is written once for each record of a source.</summary>
/// <param name="plan">Its table.</param>
/// <param name="checks">They see each record before it is written.</param>
/// <param name="first">The copy that takes the pattern's place, which may hold what must not be repeated.</param>
/// <param name="content">Every other copy.</param>
internal sealed class PatternSlot(TablePlan? plan, IRecordCheck[] checks, Stencil first, Stencil content)
    : SectionSlot(content)
{
    /// <summary>1 if the template's own row stays above the copies.</summary>
    private readonly int _keptRows = plan?.KeepsPattern == true ? 1 : 0;
    private readonly int _leastRows = plan?.Sides?.Rows ?? 1;

    /// <summary>For a main table that has no rows in the template.</summary>
    public static PatternSlot Nowhere { get; } = new(plan: null, [], Stencil.Empty, Stencil.Empty);

    /// <summary>0 for the main table, and from 1 for the others.</summary>
    public int Source { get; } = plan?.Source ?? 0;

    /// <summary>How many rows stand where the pattern stood, after this many records.</summary>
    public RowCount RowsFor(long records)
    {
        long filled = Math.Max(records + _keptRows, 1);
        return new RowCount(Math.Max(filled, _leastRows), Padding: Math.Max(_leastRows - filled, 0));
    }

    /// <summary>
    /// Whether a copy with empty cells is written for want of a record, so that formulas keep their rows.
    /// </summary>
    public bool NeedsBlank(long records) => records + _keptRows == 0;

    public override bool NeedsCountOf(int source) => first.NeedsCountOf(source) || base.NeedsCountOf(source);

    public override void Write(in RowCopy copy, OutputBuffer output) => copy.Filling.WriteRecords(this, output);

    public void WriteRecord(Filling filling, in Row record, OutputBuffer output)
    {
        foreach (IRecordCheck check in checks)
        {
            check.Check(record, filling);
        }

        long number = record.Number + _keptRows;
        (number == 0 ? first : Content).Write(new RowCopy(filling, number, record), output);
    }

    /// <summary>Writes the rows that what stands beside the table still needs.</summary>
    public void WritePadding(Filling filling, long records, in Row blank, OutputBuffer output)
    {
        for (long number = Math.Max(records + _keptRows, 1); number < _leastRows; number++)
        {
            Content.Write(new RowCopy(filling, number, blank) { IsPadding = true }, output);
            filling.Spill(output);
        }
    }
}
