using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Calculation;

/// <summary>The cells of one column of a sheet.</summary>
/// <param name="moves">Where its rows end up.</param>
internal sealed class BookColumn(RowMoves moves)
{
    public RowMoves Moves => moves;

    /// <summary>From the top down, once the <see cref="Book"/> is complete.</summary>
    public List<FixedCell> Cells { get; } = [];

    public List<RepeatedCell> Repeated { get; } = [];

    /// <summary>Where each of the <see cref="Cells"/> ends up. Few columns are ever asked.</summary>
    public GrowingNumber[] Rows => field ??= [.. Cells.Select(cell => moves.Top(cell.Row))];
}

/// <summary>A sheet, with the columns that hold anything.</summary>
internal sealed record BookSheet(string Name)
{
    public Dictionary<int, BookColumn> Columns { get; } = [];

    public int LastColumn { get; set; } = -1;
}
