using Rowcast.Classic.CsvFix.Xml;
using Rowcast.Options;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix from_xml</c>.</summary>
internal static class FromXmlCommand
{
    private static readonly OptionInfo Records =
        new("-re", "PATHS", "the elements that become rows, between commas; a@b is a b inside an a");
    private static readonly OptionInfo Excluded = new("-ex", "PATHS", "elements to leave out");
    private static readonly OptionInfo NoParent =
        OptionInfo.Flag("-np", "take nothing from the elements around a row's");
    private static readonly OptionInfo NoChildren = OptionInfo.Flag("-nc", "take nothing from the elements inside it");
    private static readonly OptionInfo NoAttributes = OptionInfo.Flag("-na", "take no attributes");
    private static readonly OptionInfo InsertPath = OptionInfo.Flag("-ip", "start each row with its element's path");
    private static readonly OptionInfo LineJoiner =
        new("-ml", "TEXT", @"what joins the lines of a text (default a space); takes \t, \n, \r and \\");

    public static readonly ClassicCommand Info = CsvFixCommand.Define(
        "from_xml",
        "make a row of each chosen XML element",
        [Records, Excluded, NoParent, NoChildren, NoAttributes, InsertPath, LineJoiner, CommonFlags.Skip],
        Run,
        isForgiving: true);

    private static void Run(CsvFixRun run)
    {
        OptionValues values = run.Values;
        run.Reading = new FromXmlReading
        {
            Records = Paths(values, Records) is [_, ..] paths
                ? paths
                : throw Info.Misuse("name the element that makes a row: -re NAME"),
            Excluded = Paths(values, Excluded),
            NoParent = values.Has(NoParent),
            NoChildren = values.Has(NoChildren),
            NoAttributes = values.Has(NoAttributes),
            InsertPath = values.Has(InsertPath),
            LineJoiner = Escapes.Undo(values.Last(LineJoiner) ?? " "),
        };
        run.Write();
    }

    private static string[] Paths(OptionValues values, OptionInfo option) =>
        [.. values.All(option)
            .SelectMany(
                list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];
}
