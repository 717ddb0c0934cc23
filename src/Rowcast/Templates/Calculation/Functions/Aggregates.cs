namespace Rowcast.Templates.Calculation;

/// <summary>The functions that make one number of whole ranges.</summary>
internal static class Aggregates
{
    /// <summary>So few cells are read again sooner than they are remembered.</summary>
    private const int FewRows = 4;

    private enum Skipping
    {
        Nothing,
        Subtotals,
        SubtotalsAndHidden,
    }

    public static Function? Named(string name) => name switch
    {
        "SUM" => Of(total => total.Sum),
        "AVERAGE" => Of(total => total.Average),
        "MIN" => Of(total => total.Least),
        "MAX" => Of(total => total.Greatest),
        "PRODUCT" => Of(total => total.Product),
        "COUNT" => Of(total => total.Count),
        "COUNTA" => Of(total => total.Filled),
        "SUBTOTAL" => new Function(2, Function.Many, Subtotal)
        {
            TakesRange = index => index > 0,
            Spreading = Spreading.Never,
        },
        "SUMPRODUCT" => new Function(1, Function.Many, SumProduct) { TakesRange = _ => true },
        _ => null,
    };

    private static Function Of(Func<Total, Value> result) =>
        new(1, Function.Many, (call, in at) => result(TotalOf(call, first: 0, Skipping.Nothing, at)))
        {
            TakesRange = _ => true,
        };

    private static Total TotalOf(CallNode call, int first, Skipping skipping, in Position at)
    {
        var total = new Total();
        for (int index = first; index < call.Count; index++)
        {
            if (call.Range(index, at) is not { } block)
            {
                AddExpression(ref total, call.Array(index), at);
            }
            else if (index == first)
            {
                total = TotalOf(call, block, skipping, at);
            }
            else
            {
                AddCells(ref total, block, skipping, at);
            }
        }

        return total;
    }

    /// <summary>Goes on from the last time, if the range has only grown since.</summary>
    private static Total TotalOf(CallNode call, Block block, Skipping skipping, in Position at)
    {
        Scan? scan = block.Height <= FewRows
            ? null
            : at.Calculator.Scans.Resume(call, (int)skipping, block.Top, block.Height, question: null, at);
        Total total = scan?.Total ?? new Total();
        AddCells(ref total, block with { Top = block.Top + (scan?.Done ?? 0) }, skipping, at);
        if (scan is not null)
        {
            (scan.Total, scan.Done) = (total, block.Height);
        }

        return total;
    }

    private static void AddCells(ref Total total, Block block, Skipping skipping, in Position at)
    {
        for (int index = block.Left; index <= at.Calculator.LastColumnOf(block); index++)
        {
            ReportColumn column = at.Calculator.Column(block.Sheet, index);
            int last = Math.Min(block.Bottom, column.LastRow);
            if (last - block.Top >= FewRows && !at.Calculator.Scans.Allows(at, last - block.Top + 1))
            {
                total.Add(ScanMemory.TooMuchWork);
            }

            for (int row = block.Top; row <= last && !total.IsUnknown; row++)
            {
                total.Add(skipping == Skipping.Nothing ? column[row] : InSubtotal(column, row, skipping));
            }
        }
    }

    /// <summary>
    /// Every SUBTOTAL leaves out what a filter hides, and the file does not always say what hid a row.
    /// </summary>
    private static Value InSubtotal(ReportColumn column, int row, Skipping skipping) =>
        column.FormulaAt(row) is { Parsed.IsSubtotal: true } ? Value.Empty
        : !column.IsHidden(row) ? column[row]
        : skipping == Skipping.SubtotalsAndHidden ? Value.Empty
        : Value.Unknown("includes a hidden row");

    /// <summary>A text counts in other ways when it is given by itself than when it is in a range.</summary>
    private static void AddExpression(ref Total total, ArrayExpression array, in Position at)
    {
        (int Height, int Width)? shape = array.ShapeAt(at);
        if (shape is not (int height, int width) || (shape != (1, 1) && !at.IsInArray))
        {
            total.Add(Value.Disputed);
            return;
        }

        if (shape != (1, 1) && !at.Calculator.Scans.Allows(at, (long)height * width))
        {
            total.Add(ScanMemory.TooMuchWork);
        }

        for (int element = 0; !total.IsUnknown && element < height * width; element++)
        {
            Value value = array.ElementAt(at, element / width, element % width);
            bool isPlain = value.IsNumber || value.IsFailure || (shape != (1, 1) && value.Kind == ValueKind.Text);
            total.Add(isPlain ? value : Value.Disputed);
        }
    }

    private static Value Subtotal(CallNode call, in Position at)
    {
        Value code = call.Number(0, at);
        if (!code.IsNumber || call.Range(1, at) is null)
        {
            return code.IsNumber ? call.NoRange(1, at) : code;
        }

        Total total = TotalOf(call, first: 1, code.Number > 100 ? Skipping.SubtotalsAndHidden : Skipping.Subtotals, at);
        return (code.Number > 100 ? code.Number - 100 : code.Number) switch
        {
            1 => total.Average,
            2 => total.Count,
            3 => total.Filled,
            4 => total.Greatest,
            5 => total.Least,
            6 => total.Product,
            9 => total.Sum,
            _ => Value.Unknown("uses a kind of SUBTOTAL that Rowcast does not calculate"),
        };
    }

    private static Value SumProduct(CallNode call, in Position at)
    {
        (int Height, int Width)? shape = call.Array(0).ShapeAt(at);
        for (int index = 1; index < call.Count; index++)
        {
            shape = call.Array(index).ShapeAt(at) == shape ? shape : null;
        }

        if (shape is not (int height, int width))
        {
            return Value.Disputed;
        }

        if (!at.Calculator.Scans.Allows(at, (long)height * width * call.Count))
        {
            return ScanMemory.TooMuchWork;
        }

        var total = new Total();
        for (int element = 0; element < height * width && !total.IsUnknown; element++)
        {
            total.Add(ProductAt(call, element / width, element % width, at));
        }

        return total.Sum;
    }

    /// <summary>
    /// A text or an empty cell makes it nothing. Only Excel is sure to fail on an error beside a text.
    /// </summary>
    private static Value ProductAt(CallNode call, int down, int across, in Position at)
    {
        (double product, Value failure, bool hasText) = (1, Value.Empty, false);
        for (int index = 0; index < call.Count; index++)
        {
            Value factor = call.Array(index).ElementAt(at, down, across);
            product *= factor.IsNumber ? factor.Number : 0;
            hasText |= factor.Kind == ValueKind.Text || factor == Value.WrongType;
            failure = Value.Worse(failure, factor.Kind == ValueKind.Boolean && factor.IsTrue ? Value.Disputed : factor);
        }

        return !failure.IsFailure ? Value.Of(product) : hasText ? Value.Worse(failure, Value.Disputed) : failure;
    }
}
