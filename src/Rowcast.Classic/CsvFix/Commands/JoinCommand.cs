using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Classic.CsvFix.Keys;
using Rowcast.Options;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Shaping;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix join</c>.</summary>
internal static class JoinCommand
{
    /// <summary>A row's matches may add this much without care for the size of a batch.</summary>
    private const int SmallMatch = 2048;

    private const int BatchGrowth = 8 * 1024 * 1024;

    private static readonly OptionInfo Pairs =
        new("-f", "L:R,...", "field L of the other inputs must equal field R of the last");
    private static readonly OptionInfo Outer = OptionInfo.Flag("-oj", "also write the rows that have no match");
    private static readonly OptionInfo Inverted = OptionInfo.Flag("-inv", "write only those");
    private static readonly OptionInfo IgnoresCase = OptionInfo.Flag("-ic", "match in any case");
    private static readonly OptionInfo KeepsKeys = OptionInfo.Flag("-k", "keep the last input's matched fields");

    public static readonly ClassicCommand Info = CsvFixCommand.Define(
        "join",
        "add to each row those of the last input that match",
        [Pairs, Outer, Inverted, IgnoresCase, KeepsKeys],
        Run);

    private static void Run(CsvFixRun run)
    {
        OptionValues values = run.Values;
        values.Exclude(Outer, Inverted);
        (int Left, int Right)[] pairs = values.Last(Pairs) is { } list
            ? [.. list.Split(',').Select(ParsePair)]
            : throw Info.Misuse("name the fields that must match: -f L:R");
        if (run.Inputs is not [_, .., Input last])
        {
            throw Info.Misuse("it needs two or more inputs, of which - is standard input");
        }

        using var right = new KeyedRows(new ShapeOptions());
        var join = new JoinStep(
            right,
            new ExactKey([.. pairs.Select(pair => pair.Left)], values.Has(IgnoresCase)),
            writesMatches: !values.Has(Inverted),
            keepsUnmatched: values.Has(Outer) || values.Has(Inverted));
        run.Inputs = run.Inputs[..^1];
        run.Then = (left, context) =>
        {
            Load(right, last, [.. pairs.Select(pair => pair.Right)], run, context);
            int? ration = right.LargestMatch > SmallMatch ? (int)(BatchGrowth / right.LargestMatch) + 1 : null;
            return new SteppedSource(new RationedSource(left) { RowsPerBatch = ration }, left.Table, join);
        };
        run.Write();
    }

    private static void Load(KeyedRows right, Input input, int[] fields, CsvFixRun run, RunContext context)
    {
        ChangeStep? dropKeys = run.Values.Has(KeepsKeys)
            ? null
            : new(() => new ExcludeChange(new FieldSet(fields), countsBack: false, condition: null), passes: null);
        using IRowSource source = run.Reading.From([input]).Open(run.Options, run.Csv, context).Source;
        right.Load(source, new ExactKey(fields, run.Values.Has(IgnoresCase)), dropKeys, context);
    }

    private static (int Left, int Right) ParsePair(string text) => text.Split(':') is [string left, string right]
        ? (FieldList.Number(Pairs, left), FieldList.Number(Pairs, right))
        : throw OptionValues.Invalid(Pairs, text, "pairs of field numbers, such as 1:2");
}
