using Rowcast.Classic.CsvFix.Keys;
using Rowcast.Options;
using Rowcast.Shaping;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix unique</c>.</summary>
internal static class UniqueCommand
{
    private static readonly OptionInfo Fields = new("-f", "FIELDS", "the fields that make the key (default all)");
    private static readonly OptionInfo Repeats =
        OptionInfo.Flag("-d", "write instead all the rows whose key comes more than once");

    public static readonly ClassicCommand Info =
        CsvFixCommand.Define("unique", "keep the first row of each key", [Fields, Repeats], Run);

    private static void Run(CsvFixRun run)
    {
        RowKey key = FieldList.ParseUnlessEmpty(run.Values, Fields) is { } fields
            ? new RowKey(fields)
            : new ExactKey(fields: null, ignoresCase: false);
        run.Then = (source, _) => run.Values.Has(Repeats)
            ? new RepeatsSource(source, key, new ShapeOptions())
            : new UniqueSource(source, key, new ShapeOptions());
        run.Write();
    }
}
