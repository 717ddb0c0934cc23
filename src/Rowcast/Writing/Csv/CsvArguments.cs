using Rowcast.Options;

namespace Rowcast.Writing.Csv;

/// <summary>The options of <see cref="CsvFormat"/> as users type them.</summary>
internal static class CsvArguments
{
    public static readonly OptionInfo Excel =
        OptionInfo.Flag("--excel", "for a spreadsheet: byte-order mark, CRLF, no cell that runs as a formula");

    public static readonly OptionInfo Delimiter =
        new("--output-delimiter", "CHAR", @"the character between cells, or comma, semicolon, tab, pipe, space, \xHH")
        {
            Choices = NamedMarks.Delimiters,
        };

    public static readonly OptionInfo[] Options = [Excel, Delimiter];

    public static readonly OptionInfo[] TsvOptions = [Excel];

    public static Func<OptionValues, OutputFormat> Parser(char usualDelimiter) => values => new CsvFormat
    {
        Delimiter = values.Text(Delimiter) is { } text ? ParseDelimiter(text) : usualDelimiter,
        Excel = values.Has(Excel),
    };

    private static char ParseDelimiter(string text) =>
        NamedMarks.Parse(text) is [char mark and not '\0'] && CsvFormat.CanDelimit(mark)
            ? mark
            : throw OptionValues.Invalid(
                Delimiter, text, "one ASCII character other than a quote or a line break, or a name such as semicolon");
}
