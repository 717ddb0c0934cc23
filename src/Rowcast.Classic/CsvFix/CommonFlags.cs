using Rowcast.Classic.Common;
using Rowcast.Options;
using Rowcast.Reading.Csv.Scanning;

namespace Rowcast.Classic.CsvFix;

/// <summary>The flags that csvfix's commands share.</summary>
internal static class CommonFlags
{
    public static readonly OptionInfo DropsHeader = OptionInfo.Flag("-ifn", "drop the first row of each input");
    public static readonly OptionInfo HeaderLine = new("-hdr", "TEXT", "start CSV output with this line");
    public static readonly OptionInfo Skip = new("-skip", "EXPR", "drop the rows of which this is true");

    /// <summary>Only for the commands that change rows.</summary>
    public static readonly OptionInfo Pass = new("-pass", "EXPR", "write unchanged the rows of which this is true");

    public static readonly OptionInfo OutputFile = new("-o", "FILE", "write this file, which may be an input");
    public static readonly OptionInfo Seed = new("-seed", "N", "make random() give the same numbers each time");

    private static readonly OptionInfo DropsBlankLines =
        OptionInfo.Flag("-ibl", "drop blank lines, which otherwise are rows of one empty field");
    private static readonly OptionInfo InputSeparator =
        new("-sep", "CHAR", @"the input's separator (default ,); \t is a tab");
    private static readonly OptionInfo SharedSeparator = new("-rsep", "CHAR", "the separator of both input and output");
    private static readonly OptionInfo OutputSeparator = new("-osep", "CHAR", "the output's separator");
    private static readonly OptionInfo SmartQuotes =
        OptionInfo.Flag("-smq", "quote only the fields that need it, not all");
    private static readonly OptionInfo QuotedFields =
        new("-sqf", "FIELDS", "quote these fields, or none");

    public static readonly OptionInfo[] Options =
    [
        OutputFile, DropsBlankLines, DropsHeader, InputSeparator, SharedSeparator, OutputSeparator, HeaderLine,
        SmartQuotes, QuotedFields, Seed,
    ];

    public static VerbatimReading Reading(OptionValues values)
    {
        values.Exclude(InputSeparator, SharedSeparator);
        char separator = Separator(values, InputSeparator) ?? Separator(values, SharedSeparator) ?? ',';
        return new VerbatimReading
        {
            Dialect = new Dialect { Delimiter = $"{separator}" },
            KeepsBlankLines = !values.Has(DropsBlankLines),
            SpacesAreBlank = true,
            HeaderMayBeBlank = values.Has(DropsHeader),
            DropsReturns = true,
        };
    }

    public static ClassicCsvFormat Writing(OptionValues values, bool isForgiving)
    {
        values.Exclude(SmartQuotes, QuotedFields);
        bool quotesChosen = values.Last(QuotedFields) is not (null or "none" or "0");
        return new ClassicCsvFormat
        {
            Delimiter = Separator(values, OutputSeparator) ?? Separator(values, SharedSeparator) ?? ',',
            QuotesAll = !values.Has(SmartQuotes) && !values.Has(QuotedFields),
            QuotedColumns = quotesChosen ? FieldList.Parse(values, QuotedFields)! : [],
            QuotesAsNeeded = isForgiving || !values.Has(QuotedFields),
            HeaderLine = values.Last(HeaderLine),
        };
    }

    /// <summary>Letters and digits would be taken for data, so they only separate what is written.</summary>
    private static char? Separator(OptionValues values, OptionInfo option) => values.Last(option) switch
    {
        null => null,
        @"\t" => '\t',
        [var only and < '\x7F' and not ('"' or '\r' or '\n')]
            when option == OutputSeparator || !char.IsAsciiLetterOrDigit(only) => only,
        string text => throw OptionValues.Invalid(
            option, text, "one ASCII character other than a letter, a digit, a quote or a line break"),
    };
}
