using Rowcast.Office.Addresses;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Calculation;

/// <summary>
/// Finds what each formula depends on, directly or through others. It lays the report out with a few rows for each
/// table, and sees which ranges meet them.
/// </summary>
internal sealed class Dependencies
{
    /// <summary>A chain that turns between up and down more often than this is not followed to its end.</summary>
    private const int MostPasses = 50;

    private readonly Book _book;
    private readonly Block[][] _reads;

    /// <summary>The fixed cells that depend on the new rows.</summary>
    private readonly CellSet _totals = new();

    private readonly Block[] _readsOfBands;

    /// <summary>Sets the <see cref="BookFormula.Dependence"/> of all the book's formulas.</summary>
    public Dependencies(Book book, List<Block> edited, List<Block> unsettled)
    {
        _book = book;
        _reads =
            [.. book.Formulas.Select(formula => formula.Parsed.Ranges.Select(range => Read(formula, range)).ToArray())];
        Spread(Dependence.Records, _totals, ReadsRecords);

        var changed = new CellSet();
        edited.Concat(unsettled).ToList().ForEach(changed.Add);
        Spread(Dependence.Edits, changed, formula => formula.Dependence > 0 || formula.Parsed.IsChanged);
        GiveUpOnReadersOf(unsettled);
        _readsOfBands = [.. _reads.SelectMany(blocks => blocks).Where(MeetsBand).Distinct()];
    }

    public bool IsInput(RepeatedCell cell) => cell.Data is not null
        && Array.Exists(_readsOfBands, (RowsOf(cell.Band) with { Left = cell.Column, Right = cell.Column }).Overlaps);

    public bool LooksAhead() => _book.Formulas.Where(formula => formula.Band?.Source == 0).Any(formula =>
    {
        Band own = formula.Band!;
        Block[] later = [RowsOf(own) with { Top = RowsOf(own).Top + 1 }, .. _book.Bands.Skip(1).Select(RowsOf)];
        return Array.Exists(_reads[formula.Number], _totals.Overlaps)
            || formula.Parsed.Ranges.Any(
                range => Array.Exists(later, range.In(_book.SomeRows, own.FirstCopy).Overlaps));
    });

    /// <summary>Whether it may fill more cells than it did, since we cannot tell its size.</summary>
    private static bool MayGrow(BookFormula formula) =>
        formula.Content.Spills && (formula.Parsed.HasGaps || formula.Parsed.Root.Operands.Any(MayBeMany));

    private static bool MayBeMany(Operand operand) => !operand.Range.IsAlwaysCell;

    private Block RowsOf(Band band)
    {
        int top = (int)band.PatternRow.In(_book.SomeRows, 0), count = (int)_book.SomeRows[band.Source].All;
        return new Block(band.Sheet, top + band.FirstCopy, 0, top + count - 1, SheetLimits.Columns - 1);
    }

    private bool MeetsBand(Block block) => _book.Bands.Any(band => RowsOf(band).Overlaps(block));

    /// <summary>All that a range covers, in any copy of its formula.</summary>
    private Block Read(BookFormula formula, RangeNode range)
    {
        Block first = range.In(_book.SomeRows, 0);
        if (formula.Band is not { } band || !range.FollowsCopy)
        {
            return first;
        }

        // On another sheet it goes down past any number of rows.
        int last = range.In(_book.SomeRows, (int)_book.SomeRows[band.Source].All - 1).Bottom;
        return first with { Bottom = first.Sheet == band.Sheet ? last : SheetLimits.Rows - 1 };
    }

    private bool ReadsRecords(BookFormula formula) =>
        formula.Band is not null || formula.Content.Field is not null
        || (formula.Parsed.CountsRows && (Moves(formula.Row) || formula.Parsed.Ranges.Any(range => range.Moves)))
        || Array.Exists(_reads[formula.Number], block => MeetsBand(block) && !IsBesideBands(block));

    private bool Moves(GrowingNumber row) => _book.Bands.Any(band => row.NeedsCountOf(band.Source));

    /// <summary>Whether it lies among the cells beside a table, which do not change.</summary>
    private bool IsBesideBands(Block block) => _book.Bands.Where(band => RowsOf(band).Overlaps(block)).All(band =>
        _book.Moves.Changes[band.Source].Sides is { } sides && sides.HoldAll(block.Left, block.Right)
        && block.Bottom < RowsOf(band).Top - band.FirstCopy + sides.Rows);

    /// <summary>Raises the formulas that pass a test to a level, and then all those that read them.</summary>
    private void Spread(Dependence level, CellSet reached, Func<BookFormula, bool> isSource)
    {
        List<BookFormula> rest = [.. _book.Formulas];
        for (int pass = 0, before = -1; rest.Count != before; pass++)
        {
            before = rest.Count;
            rest.RemoveAll(formula =>
            {
                bool isReached = (pass == 0 && isSource(formula)) || pass == MostPasses
                    || Array.Exists(_reads[formula.Number], reached.Overlaps);
                if (isReached)
                {
                    formula.Dependence = (Dependence)Math.Max((int)level, (int)formula.Dependence);
                    CellsOf(formula).ForEach(reached.Add);
                }

                return isReached;
            });
            rest.Reverse();
        }
    }

    /// <summary>Those that get its results, without the copies of a pattern.</summary>
    private List<Block> CellsOf(BookFormula formula)
    {
        if (formula.Sheet < 0 || formula.Band is not null)
        {
            return [];
        }

        (int row, int column) = ((int)formula.Row.In(_book.SomeRows, 0), formula.Cell.Column);
        var cell = new Block(formula.Sheet, row, column, row, column);
        return MayGrow(formula)
            ? [cell with { Bottom = SheetLimits.Rows - 1, Right = formula.Content.Array?.Right ?? column }]
            : [cell];
    }

    /// <summary>Cells that look empty to us may be filled by the time that a formula reads them.</summary>
    private void GiveUpOnReadersOf(List<Block> unsettled)
    {
        var spilt = new CellSet();
        unsettled.ForEach(spilt.Add);
        _book.Formulas.Where(formula => formula.Dependence > 0 && MayGrow(formula)).SelectMany(CellsOf).ToList()
            .ForEach(spilt.Add);
        var reason = new Constant(Value.Unknown("reads a pivot table or an array whose size is not known"));
        foreach (BookFormula formula in _book.Formulas.Where(formula => _reads[formula.Number].Any(spilt.Overlaps)))
        {
            formula.Parsed = formula.Parsed with { Root = reason };
        }
    }
}
