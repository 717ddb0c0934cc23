using Rowcast.Office.Addresses;

namespace Rowcast.Templates.Formulas;

/// <summary>Where the row of a reference's corner ends up.</summary>
/// <param name="Row">Its place when the pattern row stays one row.</param>
/// <param name="FollowsGrowth">Whether each added row pushes it down.</param>
/// <param name="FollowsCopy">Whether it is one lower in each copy of the pattern row.</param>
internal readonly record struct MovedRow(int Row, bool FollowsGrowth, bool FollowsCopy)
{
    private const int LastRow = SheetLimits.Rows - 1;

    /// <summary>
    /// <paramref name="insertion"/> is null for a sheet that does not change. A corner that <paramref name="grows"/> goes to the last new row.
    /// </summary>
    public static MovedRow Of(Corner corner, FormulaRole role, RowInsertion? insertion, bool grows)
    {
        bool isCopied = role == FormulaRole.PatternCell && !corner.IsRowAbsolute;
        if (insertion is null || corner.Row == LastRow)
        {
            return new MovedRow(corner.Row, FollowsGrowth: false, isCopied);
        }

        // Every copy follows a cell below the pattern row, such as a total, even by a relative reference: copied down, it would point at nothing.
        bool isPushed = corner.Row > insertion.PatternRow || (grows && corner.Row == insertion.PatternRow);
        return new MovedRow((int)Math.Max(insertion.NewRow(corner.Row, 1), 0), isPushed, isCopied && !isPushed);
    }

    /// <summary>The row's number as it is written, from 1.</summary>
    public long Number(long rows, long copy) => Math.Min(Row + (FollowsGrowth ? rows - 1 : 0) + (FollowsCopy ? copy : 0), LastRow) + 1;
}
