using Rowcast.Options;

namespace Rowcast.Writing.Csv;

/// <summary>The options of <see cref="CsvFormat"/> as users type them.</summary>
internal static class CsvArguments
{
    public static readonly OptionInfo Excel = OptionInfo.Flag("--excel", "for a spreadsheet: byte-order mark, CRLF, no cell that runs as a formula");

    public static readonly OptionInfo[] Options = [Excel];

    public static Func<OptionValues, OutputFormat> Parser(char delimiter) =>
        values => new CsvFormat { Delimiter = delimiter, Excel = values.Has(Excel) };
}
