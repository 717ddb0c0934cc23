using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Calculation;

/// <summary>A formula that is ready to be worked out, and all that it reads.</summary>
internal sealed record ParsedFormula(Node Root, IReadOnlyList<RangeNode> Ranges)
{
    public static ParsedFormula Unread { get; } =
        new(new Constant(Value.Unknown("is written in a way that Rowcast does not calculate")), [])
        {
            IsChanged = true,
            HasGaps = true,
        };

    /// <summary>For a cell whose value the document gives.</summary>
    public static ParsedFormula Given { get; } = new(new Constant(Value.Empty), []);

    /// <summary>Whether its result may have changed though none of the cells in its ranges has.</summary>
    public bool IsChanged { get; init; }

    /// <summary>Whether some part of it cannot be worked out.</summary>
    public bool HasGaps { get; init; }

    /// <summary>Whether it asks for the number of a row.</summary>
    public bool CountsRows { get; init; }

    /// <summary>Whether SUBTOTAL leaves its cell out.</summary>
    public bool IsSubtotal { get; init; }

    public static ParsedFormula Of(Book book, BookFormula formula, FormulaSyntax syntax, BookMoves moves)
    {
        var binder = new Binder(book, formula, moves);
        CellContent content = formula.Content;
        Node? root = content.IsOpaque ? null : binder.Parse(content.Formula!, syntax, formula.Place);
        root = (root, content.Array) switch
        {
            (null, _) => binder.Untraceable(Unread.Root),
            (_, null) => root,
            (_, { } area) when area.Top == area.Bottom && area.Left == area.Right => new ArrayFormula(root),
            _ => binder.Gap(ArrayFormula.FillsMany),
        };
        bool countsRows = binder.Called.Contains("ROW") || binder.Called.Contains("ROWS");
        return new ParsedFormula(root, binder.Ranges)
        {
            IsChanged = binder.IsChanged || (countsRows && moves.Changes.Any(change => change.Removed.Count > 0)),
            HasGaps = binder.HasGaps,
            CountsRows = countsRows,
            IsSubtotal = binder.Called.Contains("SUBTOTAL") || binder.Called.Contains("AGGREGATE"),
        };
    }
}
