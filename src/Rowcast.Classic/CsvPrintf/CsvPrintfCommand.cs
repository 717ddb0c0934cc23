using Rowcast.Classic.Common;
using Rowcast.Options;
using Rowcast.Reading.Csv.Scanning;

namespace Rowcast.Classic.CsvPrintf;

/// <summary><c>csvprintf</c>.</summary>
internal static class CsvPrintfCommand
{
    private static readonly OptionInfo Bash = OptionInfo.Flag("-b", "write bash assignments");
    private static readonly OptionInfo Json = OptionInfo.Flag("-j", "write a JSON text sequence");
    private static readonly OptionInfo Xml = OptionInfo.Flag("-x", "write XML, with elements col1, col2 and so on");
    private static readonly OptionInfo NamedXml =
        OptionInfo.Flag("-X", "write XML, with elements named by the first row");
    private static readonly OptionInfo Header =
        OptionInfo.Flag("-n", "the first row holds names, which a format may use as %{name}s");
    private static readonly OptionInfo UsesNames = OptionInfo.Flag("-i", "as -n, and JSON and bash use the names");
    private static readonly OptionInfo Column =
        new("-c", "NAME", "write only the columns so named") { IsRepeatable = true };
    private static readonly OptionInfo Prefix = new("-p", "TEXT", "put this before each name");
    private static readonly OptionInfo Encoding =
        new("-e", "NAME", "the input's encoding, for XML and JSON (default ISO-8859-1)");
    private static readonly OptionInfo InputFile = new("-f", "FILE", "read this file");
    private static readonly OptionInfo Quote = new("-q", "CHAR", "the quote (default \")");
    private static readonly OptionInfo Separator =
        new("-s", "CHAR", @"the separator (default ,); escapes such as \t work");
    private static readonly OptionInfo Version = OptionInfo.Flag("-v", "show the version");

    public static readonly ClassicCommand Info = new(
        "csvprintf",
        "[OPTION...] FORMAT | -b | -j | -x | -X",
        "each row through a printf format, or as bash, JSON or XML",
        [
            Bash, Json, Xml, NamedXml, Header, UsesNames, Column, Prefix, Encoding, InputFile, Quote, Separator,
            Version, ClassicCommand.Help,
        ],
        Run)
    {
        Version = Version,
        Counterparts = new Dictionary<string, string> { ["--encoding"] = Encoding.Name },
    };

    private static int Run(OptionValues values, string[] operands, IHost host)
    {
        bool hasHeader = values.Has(Header) || values.Has(UsesNames) || values.Has(NamedXml);
        if (values.Has(Column) && !hasHeader)
        {
            throw Info.Misuse("-c needs the columns' names, so add -i");
        }

        OutputFormat format = ChooseFormat(values, operands);
        bool decodes = format is CsvPrintfXml or CsvPrintfJson;
        var dialect = new Dialect
        {
            Delimiter = $"{Character(values, Separator, ',')}",
            Quote = Character(values, Quote, '"'),
            Spacing = Spacing.Ignored,
            IsStrict = true,
        };
        if (dialect.Delimiter[0] == dialect.Quote)
        {
            throw Info.Misuse("the quote and the separator must differ");
        }

        var reading = new VerbatimReading
        {
            Dialect = dialect,
            Unmarked = decodes ? UnmarkedText.Latin1 : UnmarkedText.Bytes,
        };
        var options = new ConversionOptions
        {
            Reading = new ReadOptions { HasHeader = hasHeader, Encoding = decodes ? EncodingName(values) : null },
        };
        host.Convert(reading.From([host.InputNamed(values.Last(InputFile) ?? "-")]), outputPath: null, format, options);
        return 0;
    }

    /// <summary>
    /// iconv's <c>//IGNORE</c> and <c>//TRANSLIT</c> do nothing after the name of an input's encoding.
    /// </summary>
    private static string? EncodingName(OptionValues values) => values.Last(Encoding)?.Split("//")[0];

    private static OutputFormat ChooseFormat(OptionValues values, string[] operands)
    {
        bool isXml = values.Has(Xml) || values.Has(NamedXml), usesNames = values.Has(UsesNames);
        var names = new CsvPrintfNames(values.Last(Prefix) ?? "", values.All(Column));
        return (isXml, values.Has(Json), values.Has(Bash), operands) switch
        {
            (true, false, false, []) when values.Has(NamedXml) => new CsvPrintfXml(names.Elements),
            (true, false, false, []) => new CsvPrintfXml(usesNames ? names.Positions : names.All),
            (false, true, false, []) => new CsvPrintfJson(usesNames ? names.Members : names.All, Arrays: !usesNames),
            (false, false, true, []) => new CsvPrintfBash(usesNames ? names.Variables : null),
            (false, false, false, [string format]) => new CoreutilsFormat(format),
            _ => throw Info.Misuse(
                "give one format, or else one of -b, -j, -x and -X; a file to read needs -f before it"),
        };
    }

    private static char Character(OptionValues values, OptionInfo option, char usual) => values.Last(option) switch
    {
        null => usual,
        string text => Unescape(text) is < 0x80 and >= 0 and not ('\n' or '\r') and int code
            ? (char)code
            : throw OptionValues.Invalid(
                option, text, @"one ASCII character other than a line break, or an escape such as \t"),
    };

    /// <summary>One character or one of C's escapes; -1 for anything else.</summary>
    private static int Unescape(string text) => text switch
    {
        [char only] => only,
        ['\\', char letter] when "abtnvfr".Contains(letter) => '\a' + "abtnvfr".IndexOf(letter),
        ['\\', '\\' or '\'' or '"'] => text[1],
        ['\\', 'x', .. { Length: 1 or 2 } digits] when digits.All(char.IsAsciiHexDigit) => Convert.ToInt32(digits, 16),
        ['\\', .. { Length: <= 3 } digits] when digits.All(digit => digit is >= '0' and <= '7') =>
            Convert.ToInt32(digits, 8),
        _ => -1,
    };
}
