using Rowcast.Classic.CsvFix.Matching;
using Rowcast.Expressions;
using Rowcast.Options;
using Rowcast.Rows;
using Rowcast.Shaping;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix find</c> and <c>csvfix remove</c>.</summary>
internal static class FindCommand
{
    private static readonly OptionInfo Fields = new("-f", "FIELDS", "the fields to test (default all)");
    private static readonly OptionInfo Pattern =
        new("-e", "REGEX", "a field holds a match; repeatable") { IsRepeatable = true };
    private static readonly OptionInfo PatternInAnyCase =
        new("-ei", "REGEX", "the same, in any case") { IsRepeatable = true };
    private static readonly OptionInfo Text =
        new("-s", "TEXT", "a field holds this text; repeatable") { IsRepeatable = true };
    private static readonly OptionInfo TextInAnyCase =
        new("-si", "TEXT", "the same, in any case") { IsRepeatable = true };
    private static readonly OptionInfo Range = new("-r", "LO:HI", "a field lies in this range of numbers or texts");
    private static readonly OptionInfo Length = new("-l", "N|LO:HI", "a field has so many characters");
    private static readonly OptionInfo FieldCount =
        new("-fc", "N|LO:HI", "the row has so many fields; either end may be left out");
    private static readonly OptionInfo Condition = new("-if", "EXPR", "this is true of the row");
    private static readonly OptionInfo Counts = OptionInfo.Flag("-n", "write only the number of rows");

    private static readonly OptionInfo[] Options =
        [Fields, Pattern, PatternInAnyCase, Text, TextInAnyCase, Range, Length, FieldCount, Condition, Counts];

    public static readonly ClassicCommand Find = CsvFixCommand.Define(
        "find", "keep the rows that pass one test of fields, and -fc, and -if", Options, run => Run(run, keeps: true));

    public static readonly ClassicCommand Remove = CsvFixCommand.Define(
        "remove", "drop the rows that pass a test of fields, or -fc, or -if", Options, run => Run(run, keeps: false));

    private static void Run(CsvFixRun run, bool keeps)
    {
        List<Func<RowTest>> kinds = [.. KindsOfTest(run)];
        if (kinds.Count == 0)
        {
            throw (keeps ? Find : Remove).Misuse("there is no test; give -e, -ei, -s, -si, -r, -l, -fc or -if");
        }

        var filter = new FilterStep(() => Combine([.. kinds.Select(create => create())], keeps), keeps);
        run.Step = _ => filter;
        run.Write(run.Values.Has(Counts) ? new RowCountFormat(run.Csv.HeaderLine) : null);
    }

    private static IEnumerable<Func<RowTest>> KindsOfTest(CsvFixRun run)
    {
        OptionValues values = run.Values;
        int[]? fields = FieldList.ParseUnlessEmpty(values, Fields);
        Func<FieldTest>[] tests =
        [
            .. values.All(Pattern).Select(text => FieldTests.Pattern(Pattern, text, ignoresCase: false)),
            .. values.All(PatternInAnyCase).Select(text => FieldTests.Pattern(PatternInAnyCase, text, true)),
            .. values.All(Text).Select(FieldTests.Substring),
            .. values.All(TextInAnyCase)
                .Select(text => FieldTests.Pattern(TextInAnyCase, BasicPattern.Escape(text), ignoresCase: true)),
            .. values.All(Range).Select(text => FieldTests.Range(Range, text)),
            .. values.All(Length).Select(text => FieldTests.Length(Length, text)),
        ];
        if (values.Last(FieldCount) is { } counts)
        {
            (int least, int most) = FieldTests.Counts(FieldCount, counts, missingEnd: int.MaxValue);
            yield return () => (in Row row) => row.StoredCount >= least && row.StoredCount <= most;
        }

        if (tests.Length > 0)
        {
            yield return () => AnyField(fields, [.. tests.Select(create => create())]);
        }

        if (run.Test(Condition) is Expression condition)
        {
            yield return () => condition.CreateEvaluator().Test;
        }
    }

    private static RowTest Combine(RowTest[] tests, bool needsAll) => tests is [RowTest only] ? only : (in Row row) =>
    {
        foreach (RowTest test in tests)
        {
            if (test(row) != needsAll)
            {
                return !needsAll;
            }
        }

        return needsAll;
    };

    /// <summary>A field that the row lacks passes no test.</summary>
    private static RowTest AnyField(int[]? fields, FieldTest[] tests) => (in Row row) =>
    {
        for (int at = 0; at < (fields?.Length ?? row.StoredCount); at++)
        {
            int field = fields?[at] ?? at;
            foreach (FieldTest test in field < row.StoredCount ? tests : [])
            {
                if (test(row[field]))
                {
                    return true;
                }
            }
        }

        return false;
    };
}
