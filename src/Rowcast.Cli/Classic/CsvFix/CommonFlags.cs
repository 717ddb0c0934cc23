using Rowcast.Cli.Io;
using Rowcast.Options;
using Rowcast.Reading;
using Rowcast.Reading.Bytes;
using Rowcast.Reading.Scanning;
using Rowcast.Shaping.Classic;
using Rowcast.Writing.Csv;

namespace Rowcast.Cli.Classic.CsvFix;

/// <summary>The flags that csvfix's commands share, and the run that they all end in.</summary>
internal static class CommonFlags
{
    public static readonly OptionInfo DropsHeader = OptionInfo.Flag("-ifn", "drop the first row of each input");
    public static readonly OptionInfo HeaderLine = new("-hdr", "TEXT", "start CSV output with this line");
    public static readonly OptionInfo Skip = new("-skip", "EXPR", "drop the rows of which this is true");

    /// <summary>Only for the commands that change rows.</summary>
    public static readonly OptionInfo Pass = new("-pass", "EXPR", "write unchanged the rows of which this is true");

    private static readonly OptionInfo OutputFile = new("-o", "FILE", "write this file, which may be an input");
    private static readonly OptionInfo DropsBlankLines = OptionInfo.Flag("-ibl", "drop blank lines, which otherwise are rows of one empty field");
    private static readonly OptionInfo InputSeparator = new("-sep", "CHAR", @"the input's separator (default ,); \t is a tab");
    private static readonly OptionInfo SharedSeparator = new("-rsep", "CHAR", "the separator of both input and output");
    private static readonly OptionInfo OutputSeparator = new("-osep", "CHAR", "the output's separator");
    private static readonly OptionInfo SmartQuotes = OptionInfo.Flag("-smq", "quote only the fields that need it, not all");
    private static readonly OptionInfo QuotedFields = new("-sqf", "FIELDS", "quote these fields (or none), and those that need it");

    public static readonly OptionInfo[] Options =
        [OutputFile, DropsBlankLines, DropsHeader, InputSeparator, SharedSeparator, OutputSeparator, HeaderLine, SmartQuotes, QuotedFields, Skip];

    public static ReadOptions Reading(OptionValues values, UnmarkedText unmarked = UnmarkedText.Bytes)
    {
        values.Exclude(InputSeparator, SharedSeparator);
        return new ReadOptions
        {
            HasHeader = values.Has(DropsHeader),
            Verbatim = new VerbatimReading
            {
                Dialect = new Dialect { Delimiter = $"{Separator(values, InputSeparator) ?? Separator(values, SharedSeparator) ?? ','}" },
                Unmarked = unmarked,
                KeepsBlankLines = !values.Has(DropsBlankLines),
                SpacesAreBlank = true,
            },
        };
    }

    public static CsvFormat Writing(OptionValues values, bool repeatsHeader = false)
    {
        values.Exclude(SmartQuotes, QuotedFields);
        return new CsvFormat
        {
            Delimiter = Separator(values, OutputSeparator) ?? Separator(values, SharedSeparator) ?? ',',
            Quirks = new CsvQuirks
            {
                QuotesAll = !values.Has(SmartQuotes) && !values.Has(QuotedFields),
                QuotedColumns = values.Last(QuotedFields) is null or "none" or "0" ? [] : FieldList.Parse(values, QuotedFields)!,
                QuotesCommas = values.Has(SmartQuotes),
                HeaderLine = values.Last(HeaderLine),
                RepeatsHeader = repeatsHeader,
            },
        };
    }

    /// <summary>Reads and writes CSV unless told otherwise.</summary>
    public static int Run(
        OptionValues values, string[] files, ClassicSteps steps, ReadOptions? reading = null, OutputFormat? format = null, bool skips = true)
    {
        steps = steps with { Skip = skips ? Test(values, Skip) : null, Pass = Test(values, Pass) };
        var options = new ConversionOptions { Reading = reading ?? Reading(values), Shape = steps.ToOptions() };
        Conversion.Run(StandardStreams.InputsNamed(files), values.Last(OutputFile), format ?? Writing(values), options);
        return 0;
    }

    private static ClassicExpression? Test(OptionValues values, OptionInfo option) =>
        values.Text(option) is { } text ? new ClassicExpression(text, option.Name) : null;

    private static char? Separator(OptionValues values, OptionInfo option) => values.Last(option) switch
    {
        null => null,
        @"\t" => '\t',
        [var only and < '\x7F' and not ('"' or '\r' or '\n')] when !char.IsAsciiLetterOrDigit(only) => only,
        string text => throw OptionValues.Invalid(option, text, "one ASCII character other than a letter, a digit, a quote or a line break"),
    };
}
