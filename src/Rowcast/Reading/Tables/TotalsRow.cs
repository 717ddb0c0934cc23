using Rowcast.Reading.Detection;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>What speaks for and against a row being one of totals.</summary>
internal readonly record struct TotalsRow
{
    private TotalLabel Label { get; init; }

    private bool HasNumber { get; init; }

    /// <summary>Whether it has text or dates beside its label, as a company named Total would.</summary>
    private bool HasOtherKeys { get; init; }

    /// <summary>Whether it leaves a cell empty that says what a row is about.</summary>
    private bool LacksKey { get; init; }

    /// <summary>Whether one of its numbers could be a sum of thousands, to judge by its length.</summary>
    private bool HasLongNumber { get; init; }

    public bool IsCandidate => HasNumber && (Label != TotalLabel.None || (LacksKey && !HasOtherKeys));

    public static TotalsRow Read(Row row, TableProfile profile)
    {
        TotalsRow found = default;
        if (!MayBeCandidate(row, profile))
        {
            return found;
        }

        for (int column = 0; column < profile.Columns.Length; column++)
        {
            found = found.With(row.Text(column), profile[column], isLead: column == profile.Lead);
        }

        return found;
    }

    /// <param name="sums">The rows whose numbers were compared with their columns.</param>
    /// <param name="line">The row's line.</param>
    /// <param name="isLast">Whether no data follows it in its table.</param>
    /// <param name="followsTotals">Whether the row above it is one of totals.</param>
    public bool IsTotals(SumCheck sums, long line, bool isLast, bool followsTotals)
    {
        SumEvidence evidence = sums.Of(line);
        if (evidence == SumEvidence.Sum || Label == TotalLabel.Certain)
        {
            return true;
        }

        bool isUnchecked = evidence == SumEvidence.Unchecked;
        bool isLarge = isUnchecked ? HasLongNumber : evidence == SumEvidence.Large;
        if (sums.HasSubtotals && (isLarge || isUnchecked))
        {
            return true;
        }

        if (Label == TotalLabel.None || (HasOtherKeys && !LacksKey))
        {
            // Only the sums could tell, and past the sample the length has to stand in for them.
            return isLast && isUnchecked && isLarge;
        }

        bool isPlainlyLabelled = Label == TotalLabel.Word && (LacksKey || isUnchecked);
        return followsTotals || (isLast && (isLarge || isPlainlyLabelled));
    }

    /// <summary>A quick look, as a sparse table brings many rows of data here.</summary>
    private static bool MayBeCandidate(Row row, TableProfile profile)
    {
        bool hasKey = false;
        for (int column = 0; column < profile.Columns.Length; column++)
        {
            ReadOnlySpan<byte> cell = row.Text(column);
            if (cell is [>= (byte)'0' and <= (byte)'9', ..] && !cell.Contains((byte)' '))
            {
                continue;
            }

            if (TotalLabels.Of(cell) != TotalLabel.None)
            {
                return true;
            }

            hasKey |= cell is [>= (byte)'A' and <= (byte)'z', ..] && CellShapes.Of(cell) == CellShape.Text;
        }

        return !hasKey;
    }

    private TotalsRow With(ReadOnlySpan<byte> cell, ColumnProfile column, bool isLead)
    {
        switch (CellShapes.Of(cell))
        {
            case CellShape.Missing:
                bool isKey = column.IsDense && (isLead || !column.HoldsNumbers);
                return this with { LacksKey = LacksKey || isKey };
            case CellShape.Number:
                bool isLong = cell.Length > column.Longest || column.HasNegatives;
                bool isCount = column.HoldsOnlyText && Label != TotalLabel.None;
                return this with
                {
                    HasNumber = true,
                    HasLongNumber = HasLongNumber || isLong,
                    LacksKey = LacksKey || isCount,
                };
        }

        TotalLabel label = Label == TotalLabel.None ? TotalLabels.Of(cell) : TotalLabel.None;
        if (label == TotalLabel.None)
        {
            return this with { HasOtherKeys = true };
        }

        // No company has its name in a column of numbers or dates.
        return this with { Label = column.HoldsValues ? TotalLabel.Certain : label };
    }
}
