using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Options;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix merge</c>.</summary>
internal static class MergeCommand
{
    private static readonly OptionInfo Fields =
        new("-f", "FIELDS", "two or more fields to join, such as 2,1 or 3:5 (default all)");
    private static readonly OptionInfo Separator =
        new("-s", "TEXT", @"what stands between them (default a space); takes \t, \n, \r and \\");
    private static readonly OptionInfo Place =
        new("-p", "N", "put the result before input field N (default the first in -f)");
    private static readonly OptionInfo Keeps = OptionInfo.Flag("-k", "keep the joined fields too");

    public static readonly ClassicCommand Info = CsvFixCommand.Define(
        "merge",
        "join fields into one",
        [Fields, Separator, Place, Keeps, CommonFlags.Skip, CommonFlags.Pass],
        Run,
        isForgiving: true);

    private static void Run(CsvFixRun run)
    {
        OptionValues values = run.Values;
        int[]? fields = FieldList.Parse(values, Fields);
        if (fields is [_])
        {
            throw OptionValues.Invalid(Fields, values.Last(Fields)!, "two or more fields");
        }

        int place = values.Last(Place) is { } typed ? FieldList.Number(Place, typed) : fields?[0] ?? 0;
        string separator = Escapes.Undo(values.Last(Separator) ?? " ");
        run.Write(run.Changing(() => new MergeChange(fields, separator, place, values.Has(Keeps))));
    }
}
