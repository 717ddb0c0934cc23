using Rowcast.Office.Addresses;
using Rowcast.Reporting;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Calculation;

/// <summary>Finds what the references, names and functions of one formula mean, and keeps a list of them.</summary>
internal sealed class Binder(Book book, BookFormula formula, BookMoves moves)
{
    /// <summary>With its names written out. It bounds the depth of a formula, and names that use themselves.</summary>
    private const int MostTokens = 1000;

    private int _tokens;

    public List<RangeNode> Ranges { get; } = [];

    /// <summary>The names of its functions.</summary>
    public HashSet<string> Called { get; } = [];

    /// <inheritdoc cref="ParsedFormula.IsChanged"/>
    public bool IsChanged { get; private set; }

    /// <inheritdoc cref="ParsedFormula.HasGaps"/>
    public bool HasGaps { get; private set; }

    /// <summary>How many parentheses and names are open.</summary>
    public int Depth { get; set; }

    /// <summary>Null for a formula that is not understood.</summary>
    public Node? Parse(string text, FormulaSyntax syntax, FormulaPlace place)
    {
        if (syntax == FormulaSyntax.OpenFormula && text.StartsWith(Tokens.ExcelPrefix, StringComparison.Ordinal))
        {
            (text, syntax) = (text[Tokens.ExcelPrefix.Length..], FormulaSyntax.A1);
        }

        text =
            syntax == FormulaSyntax.OpenFormula && text.StartsWith("of:", StringComparison.Ordinal) ? text[3..] : text;
        text = text.TrimStart('=');
        List<Token> tokens = Tokens.Of(text, syntax);
        _tokens += tokens.Count;
        var references = new ReferenceMoves(moves, text, tokens, place);
        return _tokens > MostTokens
            ? null
            : new FormulaParser(
                text, tokens, this, index => Cells((Reference)tokens[index], references.Of(index), place))
                .Parse();
    }

    /// <summary>For a part that cannot be worked out, though it is known what it reads.</summary>
    public Node Gap(Value reason)
    {
        HasGaps = true;
        return new Constant(reason);
    }

    /// <summary>For a part that might read any cell.</summary>
    public Node Untraceable(Node node)
    {
        (HasGaps, IsChanged) = (true, true);
        return node;
    }

    public Node Call(string name, Node[] arguments)
    {
        Called.Add(name);
        IsChanged |= Function.ReadsMoreThanArguments(name);
        return Function.Named(name) is { } function && function.Takes(arguments.Length)
            ? new CallNode(function, arguments)
            : Gap(Value.Unknown($"uses {VisibleText.Of(name)}, which Rowcast does not calculate"));
    }

    /// <summary><paramref name="sheet"/> is the one that is written before the name, if any.</summary>
    public Node? Name(string name, string? sheet)
    {
        if (DefinedName.Find(book.Names, name, sheet ?? formula.Place.Sheet) is not { } defined)
        {
            return TablePart($"{name}[]");
        }

        // A name with a relative reference means other cells wherever it is used.
        bool isRelative = Tokens.Of(defined.Formula, defined.Syntax).OfType<Reference>()
            .Any(reference => reference.Sheet is null || reference.Corners.Any(IsRelative));
        FormulaRole role = defined.Syntax == FormulaSyntax.OpenFormula ? FormulaRole.Rule : FormulaRole.Range;
        return isRelative ? null : Parse(defined.Formula, defined.Syntax, new FormulaPlace(role, defined.Sheet));

        static bool IsRelative(Corner corner) =>
            corner is { Row: >= 0, IsRowAbsolute: false } or { Column: >= 0, IsColumnAbsolute: false };
    }

    public Node? TablePart(string text)
    {
        if (TableParts.Find(text, book.Tables, formula) is not { } part)
        {
            return null;
        }

        (BookTable table, Area cells) = (part.Table, part.Cells);
        RowMoves rows = moves.On(table.Sheet).In(table.Area.Left, table.Area.Right);
        GrowingNumber own = formula.Band is null ? formula.Row : formula.Row.InEachCopy();
        IsChanged |= !part.IsThisRow && LosesRows(rows, cells.Top, cells.Bottom);
        MovedRows moved = part.IsThisRow ? new(own, own) : new(rows.Top(cells.Top), rows.Bottom(cells.Bottom));
        return Add(book.IndexOf(table.Sheet), moved, cells.Left, cells.Right);
    }

    private static bool LosesRows(RowMoves rows, int top, int bottom) =>
        top < 0 ? rows.RemovesAny : rows.Settle(bottom + 1) - rows.Settle(top) <= bottom - top;

    /// <summary>One node for each sheet of the reference, as <c>Jan:Mar!A1</c> has three.</summary>
    private Node[] Cells(Reference reference, MovedRows? rows, FormulaPlace place)
    {
        string name = reference.Sheet ?? place.Sheet ?? "";
        IsChanged |= LosesRows(moves.On(name), reference.Top, reference.Bottom);
        if (rows is null)
        {
            return [new Constant(Value.LostReference)];
        }

        int[] ends = [.. name.Split(':', 2).Select(book.IndexOf)];
        return ends.Contains(-1)
            ? [Gap(Value.Unknown("reads another workbook, or a sheet that is missing"))]
            : [.. Enumerable.Range(ends.Min(), ends.Max() - ends.Min() + 1).Select(OnSheet)];

        Node OnSheet(int sheet) => Add(sheet, rows, reference.Left, reference.Right);
    }

    private RangeNode Add(int sheet, MovedRows rows, int left, int right)
    {
        Ranges.Add(new RangeNode(sheet, rows, left, right));
        return Ranges[^1];
    }
}
