using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Expressions;
using Rowcast.Options;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix eval</c>.</summary>
internal static class EvalCommand
{
    private static readonly OptionInfo Append = new("-e", "EXPR", "add this value as a last field; repeatable");
    private static readonly OptionInfo Replace = new("-r", "N,EXPR", "put this value in field N; repeatable");
    private static readonly OptionInfo Condition =
        new("-if", "EXPR", "of the next two -e or -r, use the first where this is true, else the second");
    private static readonly OptionInfo Discards = OptionInfo.Flag("-d", "write only the computed values");

    public static readonly ClassicCommand Info = CsvFixCommand.Define(
        "eval",
        "compute fields from $1, $2 and so on",
        [Append, Replace, Condition, Discards, CommonFlags.Skip, CommonFlags.Pass],
        Run,
        isForgiving: true);

    private static void Run(CsvFixRun run)
    {
        var rest = new Queue<(string Name, string Value)>(
            run.Values.InOrder.Where(given => given.Name is "-e" or "-r" or "-if"));
        List<Assignment> assignments = [];
        while (rest.TryPeek(out (string Name, string Value) next))
        {
            Expression? test = next.Name == Condition.Name ? run.Compile(rest.Dequeue().Value, Condition) : null;
            Assignment assignment = Take(rest, run);
            assignments.Add(test is null ? assignment : assignment with { Condition = (test, Take(rest, run)) });
        }

        if (assignments.Count == 0)
        {
            throw Info.Misuse("there is nothing to compute; give -e EXPR or -r N,EXPR");
        }

        run.Write(run.Changing(() => new EvalChange(assignments, run.Values.Has(Discards))));
    }

    private static Assignment Take(Queue<(string Name, string Value)> rest, CsvFixRun run)
    {
        if (!rest.TryDequeue(out (string Name, string Value) given) || given.Name == Condition.Name)
        {
            throw Info.Misuse("-if needs two -e or -r after it: one for true and one for false");
        }

        if (given.Name == Append.Name)
        {
            return new Assignment(run.Compile(given.Value, Append), Field: null);
        }

        return given.Value.Split(',', 2) is [string field, string value]
            ? new Assignment(run.Compile(value, Replace), FieldList.Number(Replace, field))
            : throw OptionValues.Invalid(Replace, given.Value, "a field number, a comma and an expression");
    }
}
