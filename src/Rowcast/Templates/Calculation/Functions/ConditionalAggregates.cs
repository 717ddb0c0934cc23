using System.Text;

namespace Rowcast.Templates.Calculation;

/// <summary>SUMIF, COUNTIFS and their like.</summary>
internal static class ConditionalAggregates
{
    public static Function? Named(string name) => name switch
    {
        "SUMIF" => WithValuesLast(total => total.Sum),
        "AVERAGEIF" => WithValuesLast(total => total.Average),
        "SUMIFS" => WithValuesFirst(total => total.Sum),
        "AVERAGEIFS" => WithValuesFirst(total => total.Average),
        "MINIFS" => WithValuesFirst(total => total.Least),
        "MAXIFS" => WithValuesFirst(total => total.Greatest),
        "COUNTIF" or "COUNTIFS" => new Function(2, name == "COUNTIF" ? 2 : Function.Many, Count)
        {
            TakesRange = index => index % 2 == 0,
        },
        _ => null,
    };

    private static Function WithValuesLast(Func<Total, Value> result) =>
        new(2, 3, (call, in at) => result(TotalOf(call, 0..2, values: call.Count == 3 ? 2 : 0, at)))
        {
            TakesRange = index => index != 1,
        };

    private static Function WithValuesFirst(Func<Total, Value> result) =>
        new(3, Function.Many, (call, in at) => result(TotalOf(call, 1.., values: 0, at)))
        {
            TakesRange = index => index == 0 || index % 2 == 1,
        };

    private static Value Count(CallNode call, in Position at) => TotalOf(call, .., values: null, at).Sum;

    /// <summary>
    /// <paramref name="pairs"/> are the arguments that are a range and a criterion in turn. Without
    /// <paramref name="values"/>, each match adds 1.
    /// </summary>
    private static Total TotalOf(CallNode call, Range pairs, int? values, in Position at)
    {
        (int first, int count) = pairs.GetOffsetAndLength(call.Count);
        if (count % 2 != 0 || call.Range(values ?? first, at) is not { } added)
        {
            return Failed(call.NoRange(values ?? first, at));
        }

        if (at.Calculator.Scans.HasGivenUp(at))
        {
            return Failed(ScanMemory.TooMuchWork);
        }

        var tested = new Block[count / 2];
        var given = new Value[count / 2];
        var question = new StringBuilder();
        for (int index = 0, argument = first; index < tested.Length; index++, argument += 2)
        {
            given[index] = call.Argument(argument + 1, at);
            if (call.Range(argument, at) is not { } block || (block.Height, block.Width) != (added.Height, added.Width))
            {
                return Failed(call.NoRange(argument, at));
            }

            if (given[index].Kind is ValueKind.Unknown or ValueKind.Error or ValueKind.EmptyResult)
            {
                return Failed(Value.Worse(given[index], Value.Disputed));
            }

            tested[index] = block;
            question.Append(block.Top).Append(' ').Append(given[index].Bits).Append(' ').Append(given[index].Text)
                .Append('\0');
        }

        Scan scan = at.Calculator.Scans.Resume(call, 0, added.Top, added.Height, question.ToString(), at);
        if (scan.Done < added.Height)
        {
            BookRules rules = at.Rules;
            Criterion[] criteria = Array.ConvertAll(given, value => new Criterion(value, rules));
            Total total = scan.Total;
            for (int across = 0; across < added.Width && !total.IsUnknown; across++)
            {
                AddColumn(
                    ref total, new Search(tested, criteria, values is null ? null : added, across), scan.Done, at);
            }

            (scan.Total, scan.Done) = (total, added.Height);
        }

        return scan.Total;
    }

    private static void AddColumn(ref Total total, Search search, int from, in Position at)
    {
        Calculator book = at.Calculator;
        Block[] blocks = search.Added is { } added ? [.. search.Tested, added] : search.Tested;
        ReportColumn[] columns =
            Array.ConvertAll(blocks, block => book.Column(block.Sheet, block.Left + search.Across));
        int height = blocks[0].Height;
        int used = Math.Clamp(blocks.Zip(columns).Max(pair => pair.Second.LastRow - pair.First.Top + 1), from, height);
        if (!book.Scans.Allows(at, (long)(used - from) * blocks.Length))
        {
            total.Add(ScanMemory.TooMuchWork);
        }

        // The first of the empty rows at the end answers for them all.
        for (int down = from; down <= used && down < height && !total.IsUnknown; down++)
        {
            Value verdict = Test(search, columns, down);
            Value value = verdict == Value.Of(false) ? Value.Empty
                : search.Added is not null ? columns[^1][blocks[^1].Top + down]
                : Value.Of(down < used ? 1 : height - used);
            bool counts = value.Kind is not (ValueKind.Empty or ValueKind.Text);
            total.Add(verdict.IsFailure && counts ? verdict : value);
        }
    }

    private static Value Test(Search search, ReportColumn[] columns, int down)
    {
        var verdict = Value.Of(true);
        for (int index = 0; index < search.Criteria.Length; index++)
        {
            Value cell = columns[index][search.Tested[index].Top + down];
            switch (search.Criteria[index].IsMetBy(cell))
            {
                case false:
                    return Value.Of(false);
                case null:
                    verdict = Value.Worse(cell, Value.Disputed);
                    break;
            }
        }

        return verdict;
    }

    private static Total Failed(Value reason)
    {
        var total = new Total();
        total.Add(reason);
        return total;
    }

    /// <summary>One column of ranges that have the same size.</summary>
    private sealed record Search(Block[] Tested, Criterion[] Criteria, Block? Added, int Across);
}
