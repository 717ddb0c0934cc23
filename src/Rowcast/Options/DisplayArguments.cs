namespace Rowcast.Options;

/// <summary>The options of <see cref="DisplayOptions"/> as users type them.</summary>
internal static class DisplayArguments
{
    public static readonly OptionInfo Format =
        new("--format", "COL=PATTERN", "show a column as in #,##0.00 or d mmm yyyy") { IsRepeatable = true };

    public static readonly OptionInfo OutputDecimal =
        new("--output-decimal", "MARK", "the decimal mark to write: point or comma") { Choices = ["point", "comma"] };

    public static readonly OptionGroup Group = new("Showing numbers and dates", [Format, OutputDecimal]);

    public static DisplayOptions Parse(OptionValues values) => new()
    {
        Formats = values.Pairs(Format, "COL=PATTERN, such as 'price=#,##0.00'"),
        DecimalMark = TypeArguments.MarkOf(values, OutputDecimal),
    };
}
