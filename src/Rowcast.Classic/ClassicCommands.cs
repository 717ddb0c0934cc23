using Rowcast.Classic.Csv2Latex;
using Rowcast.Classic.Csv2Odf;
using Rowcast.Classic.CsvFix;
using Rowcast.Classic.CsvPrintf;
using Rowcast.Classic.CsvToXml;

namespace Rowcast.Classic;

/// <summary>
/// The one table of classic commands. Each is made only when it is asked for, as start-up time counts.
/// </summary>
internal static class ClassicCommands
{
    private static readonly (string Name, Func<ClassicCommand> Get)[] Table =
    [
        ("csvprintf", () => CsvPrintfCommand.Info),
        ("xml2csv", () => Xml2CsvCommand.Info),
        ("csv2latex", () => Csv2LatexCommand.Info),
        ("csvtoxml", () => CsvToXmlCommand.Info),
        ("csvfix", () => CsvFixCommand.Info),
        ("csv2odf", () => Csv2OdfCommand.Info),
    ];

    public static IEnumerable<ClassicCommand> All => Table.Select(entry => entry.Get());

    public static ClassicCommand? Find(string name) => Array.Find(Table, entry => entry.Name == name).Get?.Invoke();
}
