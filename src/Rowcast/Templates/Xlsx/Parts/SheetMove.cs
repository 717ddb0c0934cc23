using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>
/// A workbook's moves as seen from one sheet or, with no <c>Sheet</c>, from the workbook. It gives text with marks.
/// </summary>
internal sealed record SheetMove(BookMoves Book, Marks Marks, string? Sheet)
{
    public RowMoves Rows => Book.On(Sheet);

    public string Formula(string text, FormulaRole role, int? row = null) =>
        Move(text, new FormulaPlace(role, Sheet) { Row = row });

    public string CopiedFormula(string text, RowChange pattern) => Move(text, FormulaPlace.In(pattern));

    /// <inheritdoc cref="BookMoves.WithoutGrowthOf"/>
    public SheetMove WithoutGrowthOf(IEnumerable<int> sources) => this with { Book = Book.WithoutGrowthOf(sources) };

    /// <summary>
    /// The sources whose patterns a formula takes in, by any of its references or by those that pass a test.
    /// </summary>
    public int[] SourcesIn(string text, Func<Reference, bool>? test = null) =>
    [
        .. from reference in A1Formula.Tokenise(text).OfType<Reference>()
           where test?.Invoke(reference) != false
           from change in Book.On(reference.Sheet ?? Sheet).In(reference.Left, reference.Right).Changes
           where reference.Top <= change.PatternRow && change.PatternRow <= reference.Bottom && !change.IsSeenFromSide
           select change.Source,
    ];

    /// <summary>Takes a row's index as text, and moves it as far as the leading row goes.</summary>
    public string Beside(string row, int? leader) =>
        PartXml.Number(row) is int index && leader is int first && Rows.Top(first).Fixed != first
            ? Marks.For(Rows.Beside(index, first))
            : row;

    /// <summary>Moves a range with its first row, and keeps its size.</summary>
    public string Block(string range)
    {
        if (!CellAddress.TryParseRange(range, out CellAddress first, out CellAddress last)
            || Rows.Top(first.Row).Fixed == first.Row)
        {
            return range;
        }

        return range.Contains(':') ? $"{Moved(first)}:{Moved(last)}" : Moved(first);

        string Moved(CellAddress cell) => CellAddress.ColumnLetters(cell.Column)
            + Marks.For(Rows.Beside(cell.Row, first.Row).Plus(1).AtMost(SheetLimits.Rows));
    }

    private string Move(string text, FormulaPlace place) =>
        new FormulaMover(Book, Marks).Move(text, FormulaSyntax.A1, place);
}
