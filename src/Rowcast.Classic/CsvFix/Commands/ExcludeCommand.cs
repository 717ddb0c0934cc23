using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Expressions;
using Rowcast.Options;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix exclude</c>.</summary>
internal static class ExcludeCommand
{
    private static readonly OptionInfo Fields = new("-f", "FIELDS", "the fields to leave out, such as 2,5:7");
    private static readonly OptionInfo FromEnd = new("-rf", "FIELDS", "the same, where 1 is each row's last");
    private static readonly OptionInfo Condition = new("-if", "EXPR", "only from the rows of which this is true");

    public static readonly ClassicCommand Info = CsvFixCommand.Define(
        "exclude", "leave out fields", [Fields, FromEnd, Condition, CommonFlags.Skip, CommonFlags.Pass], Run);

    private static void Run(CsvFixRun run)
    {
        if (Array.FindAll([Fields, FromEnd], run.Values.Has) is not [OptionInfo choice])
        {
            throw Info.Misuse("name the fields with either -f or -rf");
        }

        var fields = new FieldSet(FieldList.Parse(run.Values, choice));
        Expression? condition = run.Test(Condition);
        run.Write(run.Changing(() => new ExcludeChange(fields, choice == FromEnd, condition?.CreateEvaluator())));
    }
}
