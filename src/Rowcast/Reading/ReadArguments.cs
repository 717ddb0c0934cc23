using Rowcast.Options;
using Rowcast.Reading.Sniffing;
using Rowcast.Reporting;

namespace Rowcast.Reading;

/// <summary>The options of <see cref="ReadOptions"/> as users type them.</summary>
internal static class ReadArguments
{
    private static readonly string[] Kinds = Array.ConvertAll(Readers.All, reader => reader.Choice);

    public static readonly OptionInfo From = new("--from", "FORMAT", string.Join(" or ", Kinds)) { Choices = Kinds };

    public static readonly OptionInfo Record =
        new("--record", "NAME", "the XML element that is a row, or a path such as channel/item");

    public static readonly OptionInfo Encoding =
        new("--encoding", "NAME", "utf-8, utf-16, windows-1252, shift_jis and so on")
        {
            Choices = [.. EncodingNames.Common],
        };

    public static readonly OptionInfo Delimiter = new(
        "--delimiter", "TEXT", @"the text between cells, or comma, semicolon, tab, pipe, space, \xHH")
    {
        Alias = "-d",
        Choices = NamedMarks.Delimiters,
    };

    public static readonly OptionInfo Quote =
        new("--quote", "CHAR", "the character around cells, or double, single, none")
        {
            Choices = ["double", "single", "none"],
        };

    public static readonly OptionInfo Escape =
        new("--escape", "CHAR", "the character before a literal quote, or backslash, none")
        {
            Choices = ["backslash", "none"],
        };

    public static readonly OptionInfo Skip = new("--skip", "N", "the number of lines above the table");

    public static readonly OptionInfo NoHeader =
        OptionInfo.Flag("--no-header", "the first row is data; the columns are col1, col2 and so on");

    public static readonly OptionInfo FromTable = new("--from-table", "N", "the table to read, of several in a file");

    public static readonly OptionInfo HeaderRows = new("--header-rows", "N", "join the first N rows into the names");

    public static readonly OptionInfo SkipFirst =
        new("--skip-first", "N", "drop N rows under the header, such as units");

    public static readonly OptionInfo SkipLast =
        new("--skip-last", "N", "drop the last N rows, such as totals and footnotes");

    public static readonly OptionInfo Trim =
        OptionInfo.Flag("--trim", "take spaces and tabs off both ends of each value");

    public static readonly OptionInfo KeepEmpty =
        OptionInfo.Flag("--keep-empty", "keep empty rows and an unnamed empty last column");

    public static readonly OptionInfo Lenient =
        OptionInfo.Flag("--lenient", "read a damaged line as well as can be, warn, and go on");

    public static readonly OptionInfo MaxRecordSize =
        new("--max-record-size", "SIZE", "the longest record allowed (default 64M)");

    public static readonly OptionGroup Group = new(
        "Reading (detected unless given)",
        [
            From, Record, Encoding, Delimiter, Quote, Escape, Skip, FromTable, NoHeader, HeaderRows, SkipFirst,
            SkipLast, Trim, KeepEmpty, Lenient, MaxRecordSize,
        ]);

    public static ReadOptions Parse(OptionValues values) => new()
    {
        From = values.Choice<InputFormat>(From),
        Record = values.Text(Record),
        Encoding = values.Text(Encoding),
        Delimiter = values.Text(Delimiter) is { } delimiter ? NamedMarks.Parse(delimiter) : null,
        Quote = Character(values, Quote),
        Escape = Character(values, Escape),
        Skip = values.Number(Skip),
        HasHeader = !values.Has(NoHeader),
        FromTable = values.Text(FromTable),
        HeaderRows = values.Number(HeaderRows, least: 1, most: Tables.HeaderRows.Most),
        SkipFirst = values.Number(SkipFirst),
        SkipLast = values.Number(SkipLast) ?? 0,
        Trim = values.Has(Trim),
        KeepEmpty = values.Has(KeepEmpty),
        Lenient = values.Has(Lenient),
        MaxRecordSize = values.Text(MaxRecordSize) is { } size ? Size(size) : Limits.DefaultRecordSize,
    };

    private static char? Character(OptionValues values, OptionInfo option) => values.Text(option) switch
    {
        null => null,
        "" => '\0',
        string text =>
            NamedMarks.Parse(text) is [char only]
                ? only
                : throw OptionValues.Invalid(option, text, $"one character, or {string.Join(", ", option.Choices)}"),
    };

    private static int Size(string text) =>
        ByteSize.Parse(text) is > 0 and <= Limits.LargestRecordSize and long size
            ? (int)size
            : throw OptionValues.Invalid(MaxRecordSize, text, "a size such as 200M, up to 1G");
}
