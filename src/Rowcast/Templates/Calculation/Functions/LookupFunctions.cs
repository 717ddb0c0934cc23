namespace Rowcast.Templates.Calculation;

/// <summary>The functions that find a cell, or tell where one is.</summary>
internal static class LookupFunctions
{
    public static Function? Named(string name) => name switch
    {
        "VLOOKUP" => WithRangeAt(1, new Function(3, 4, (call, in at) => LookUp(call, isDown: true, at))),
        "HLOOKUP" => WithRangeAt(1, new Function(3, 4, (call, in at) => LookUp(call, isDown: false, at))),
        "MATCH" => WithRangeAt(1, new Function(2, 3, Match)),
        "INDEX" => WithRangeAt(0, new Function(2, 3, Index)),
        "ROW" => Measuring(0, block => block.Height == 1 ? Value.Of(block.Top + 1) : Value.Disputed),
        "COLUMN" => Measuring(0, block => block.Width == 1 ? Value.Of(block.Left + 1) : Value.Disputed),
        "ROWS" => Measuring(1, block => Value.Of(block.Height)),
        "COLUMNS" => Measuring(1, block => Value.Of(block.Width)),
        _ => null,
    };

    private static Function WithRangeAt(int argument, Function function) =>
        function with { TakesRange = index => index == argument, Spreading = Spreading.Never };

    /// <summary>Without an argument, it measures the formula's own cell.</summary>
    private static Function Measuring(int least, Func<Block, Value> measure) =>
        WithRangeAt(0, new Function(least, 1, (call, in at) =>
        {
            int column = at.Formula.Cell.Column;
            return (call.Count == 0 ? new Block(0, at.Row, column, at.Row, column) : call.Range(0, at)) is { } block
                ? measure(block)
                : call.NoRange(0, at);
        }));

    private static Value LookUp(CallNode call, bool isDown, in Position at)
    {
        if (call.Range(1, at) is not { } table)
        {
            return call.NoRange(1, at);
        }

        (Value place, Value isSorted) = (call.Number(2, at), call.Count > 3 ? call.Number(3, at) : Value.Of(1));
        if (!place.IsNumber || !isSorted.IsNumber || place.Number < 1
            || place.Number >= (isDown ? table.Width : table.Height) + 1)
        {
            return Value.Worse(Value.Worse(place, isSorted), Value.Disputed);
        }

        Block keys = isDown ? table with { Right = table.Left } : table with { Bottom = table.Top };
        Value found = new Line(call, keys, at).Find(call.Argument(0, at), isSorted.Number != 0);
        (int along, int aside) = ((int)found.Number - 1, (int)place.Number - 1);
        return found.IsNumber ? CellOf(table, isDown ? along : aside, isDown ? aside : along, at) : found;
    }

    private static Value Match(CallNode call, in Position at)
    {
        Value kind = call.Count > 2 ? call.Number(2, at) : Value.Of(1);
        return call.Range(1, at) is not { } keys ? call.NoRange(1, at)
            : kind is { IsNumber: true, Number: 0 or 1 } && (keys.Height == 1 || keys.Width == 1)
                ? new Line(call, keys, at).Find(call.Argument(0, at), isSorted: kind.Number == 1)
                : Value.Worse(kind, Value.Disputed);
    }

    private static Value Index(CallNode call, in Position at)
    {
        if (call.Range(0, at) is not { } table)
        {
            return call.NoRange(0, at);
        }

        (Value row, Value column) = (call.Number(1, at), call.Count > 2 ? call.Number(2, at) : Value.Of(1));
        if (!row.IsNumber || !column.IsNumber)
        {
            return Value.Worse(row, column);
        }

        // With one number, a single row is counted along. With a 0, INDEX gives a whole row or column.
        (row, column) = call.Count == 2 && table.Height == 1 ? (column, row) : (row, column);
        return row.Number < 1 || column.Number < 1 || (call.Count == 2 && table is { Height: > 1, Width: > 1 })
            ? Value.Disputed
            : row.Number >= table.Height + 1 || column.Number >= table.Width + 1 ? Value.SomeError
            : CellOf(table, (int)row.Number - 1, (int)column.Number - 1, at);
    }

    private static Value CellOf(Block table, int down, int across, in Position at) =>
        at.Calculator.Column(table.Sheet, table.Left + across)[table.Top + down];
}
