using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Options;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix edit</c>.</summary>
internal static class EditCommand
{
    private static readonly OptionInfo Edit = new(
        "-e",
        "s/FIND/NEW/",
        @"replace the first match, or with g after it all; i ignores case; \1 recalls the first \(group\); repeatable");

    private static readonly OptionInfo Fields = new("-f", "FIELDS", "the fields to edit, such as 1,3:5 (default all)");

    public static readonly ClassicCommand Info = CsvFixCommand.Define(
        "edit",
        "find and replace in fields",
        [Edit, Fields, CommonFlags.Skip, CommonFlags.Pass],
        Run,
        isForgiving: true);

    private static void Run(CsvFixRun run)
    {
        Substitution[] substitutions = [.. run.Values.All(Edit).Select(command => new Substitution(command))];
        if (substitutions.Length == 0)
        {
            throw Info.Misuse("there is nothing to do; give -e s/FIND/NEW/");
        }

        var fields = new FieldSet(FieldList.Parse(run.Values, Fields));
        run.Write(run.Changing(() => new EditChange(substitutions, fields)));
    }
}
