using Rowcast.Reporting;

namespace Rowcast.Values;

/// <summary>What <see cref="TypeOptions"/> say of all columns, checked and compiled.</summary>
internal sealed class TypeSettings
{
    public TypeSettings(TypeOptions options)
    {
        (PresumesPoint, SeesWrappers) = (options.PresumesPoint, options.SeesWrappers);
        Mark = MarkOf(options.DecimalMark);
        Missing = options.Missing is null ? MissingMarks.Usual : new MissingMarks(options.Missing);
        DatePattern? pattern = PatternOf(options.DateFormat);
        Century century = CenturyOf(options.CenturyStart);
        Typed = new ValueReader { Pattern = pattern, Century = century, Missing = Missing, Storing = options.Storing };

        // What the user said about marks and dates also holds for the values in a column of mixed text.
        Text = Mark is null && pattern is null && century == default ? ValueReader.Text : new ValueReader
        {
            Mark = Mark ?? (byte)'.',
            Pattern = pattern,
            Century = century,
            Order = pattern is null ? DateOrder.Unsettled : DateOrder.Refused,
        };
    }

    public bool PresumesPoint { get; }

    public bool SeesWrappers { get; }

    /// <summary>The decimal mark that the user gave.</summary>
    public byte? Mark { get; }

    public MissingMarks Missing { get; }

    /// <summary>What the reader of any other column starts from.</summary>
    public ValueReader Typed { get; }

    /// <summary>The reader of a column of text.</summary>
    public ValueReader Text { get; }

    private static byte? MarkOf(char? mark) => mark switch
    {
        null => null,
        '.' or ',' => (byte)mark,
        char other => throw RowcastException.Usage(
            $"--decimal: {VisibleText.Quote(other.ToString())} is not a decimal mark; use . or ,"),
    };

    private static DatePattern? PatternOf(string? format)
    {
        DatePattern? pattern = format is null ? null : new DatePattern(format, "--date-format");
        return pattern is { CanParse: false }
            ? throw RowcastException.Usage($"--date-format: {DatePattern.WhyNotForParsing(format!)}")
            : pattern;
    }

    private static Century CenturyOf(int? start) => start is < Century.EarliestStart or > Century.LatestStart
        ? throw RowcastException.Usage("--century needs the first of the hundred years in full, such as 1900 or 1930")
        : new Century(start);
}
