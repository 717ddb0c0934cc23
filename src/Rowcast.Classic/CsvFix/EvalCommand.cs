using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Options;

namespace Rowcast.Classic.CsvFix;

/// <summary><c>csvfix eval</c>.</summary>
internal static class EvalCommand
{
    private static readonly OptionInfo Append = new("-e", "EXPR", "add this value as a last field; repeatable");
    private static readonly OptionInfo Replace = new("-r", "N,EXPR", "put this value in field N; repeatable");
    private static readonly OptionInfo Condition =
        new("-if", "EXPR", "of the next two -e or -r, use the first where this is true, else the second");
    private static readonly OptionInfo Discards = OptionInfo.Flag("-d", "write only the computed values");

    public static readonly ClassicCommand Info = CsvFixCommand.Define(
        "eval", "compute fields from $1, $2 and so on", [Append, Replace, Condition, Discards, CommonFlags.Pass], Run);

    private static int Run(OptionValues values, string[] files, IHost host)
    {
        var rest =
            new Queue<(string Name, string Value)>(values.InOrder.Where(given => given.Name is "-e" or "-r" or "-if"));
        List<Assignment> assignments = [];
        while (rest.TryPeek(out (string Name, string Value) next))
        {
            ClassicExpression? test = next.Name == Condition.Name
                ? new ClassicExpression(rest.Dequeue().Value, Condition.Name)
                : null;
            assignments.Add(test is null ? Take(rest) : Take(rest) with { Condition = (test, Take(rest)) });
        }

        return assignments.Count == 0
            ? throw Info.Misuse("there is nothing to compute; give -e EXPR or -r N,EXPR")
            : CommonFlags.Run(
                values,
                files,
                host,
                new ClassicSteps { Change = table => EvalChange.Prepare(assignments, values.Has(Discards), table) });
    }

    private static Assignment Take(Queue<(string Name, string Value)> rest)
    {
        if (!rest.TryDequeue(out (string Name, string Value) given) || given.Name == Condition.Name)
        {
            throw Info.Misuse("-if needs two -e or -r after it: one for true and one for false");
        }

        if (given.Name == Append.Name)
        {
            return new Assignment(new ClassicExpression(given.Value, Append.Name), Field: null);
        }

        return given.Value.Split(',', 2) is [string field, string value]
            ? new Assignment(new ClassicExpression(value, Replace.Name), FieldList.Number(Replace, field))
            : throw OptionValues.Invalid(Replace, given.Value, "a field number, a comma and an expression");
    }
}
