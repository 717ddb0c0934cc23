using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Options;

namespace Rowcast.Classic.CsvFix;

/// <summary><c>csvfix edit</c>.</summary>
internal static class EditCommand
{
    private static readonly OptionInfo Edit = new(
        "-e",
        "s/FIND/NEW/",
        @"replace the first match, or with g after it all; i ignores case; \1 recalls the first \(group\); repeatable");

    private static readonly OptionInfo Fields = new("-f", "FIELDS", "the fields to edit, such as 1,3:5 (default all)");

    public static readonly ClassicCommand Info =
        CsvFixCommand.Define("edit", "find and replace in fields", [Edit, Fields, CommonFlags.Pass], Run);

    private static int Run(OptionValues values, string[] files, IHost host)
    {
        Substitution[] substitutions = [.. values.All(Edit).Select(command => new Substitution(command))];
        var fields = new FieldSet(FieldList.Parse(values, Fields));
        return substitutions.Length == 0
            ? throw Info.Misuse("there is nothing to do; give -e s/FIND/NEW/")
            : CommonFlags.Run(
                values, files, host, new ClassicSteps { Change = _ => () => new EditChange(substitutions, fields) });
    }
}
