namespace Rowcast.Options;

/// <summary>The options of <see cref="TypeOptions"/> as users type them.</summary>
internal static class TypeArguments
{
    public static readonly OptionInfo Type =
        new("--type", "COL=TYPE", "text, number, date, datetime, time or boolean") { IsRepeatable = true };

    public static readonly OptionInfo Decimal =
        new("--decimal", "MARK", "the decimal mark: point or comma") { Choices = ["point", "comma"] };

    public static readonly OptionInfo DateFormat =
        new("--date-format", "FORMAT", "how dates are written, such as %d/%m/%Y");

    public static readonly OptionInfo Century =
        new("--century", "YEAR", "the first year that a two-digit year can mean (default 1969)");

    public static readonly OptionInfo Missing =
        new("--missing", "LIST", "the marks for a missing value (default NA, NULL and the like)")
        {
            IsRepeatable = true,
        };

    public static readonly OptionGroup Group =
        new("Types (inferred unless given)", [Type, Decimal, DateFormat, Century, Missing]);

    public static TypeOptions Parse(OptionValues values)
    {
        var columns = new Dictionary<string, ColumnType>();
        foreach (string text in values.All(Type))
        {
            int equals = text.LastIndexOf('=');
            columns[equals > 0
                ? text[..equals]
                : throw OptionValues.Invalid(Type, text, "COL=TYPE, such as zip=text")] =
                OptionValues.ParseChoice<ColumnType>(Type, text[(equals + 1)..]);
        }

        return new TypeOptions
        {
            Columns = columns,
            DecimalMark = MarkOf(values, Decimal),
            DateFormat = values.Text(DateFormat),
            CenturyStart = values.Number(Century),
            Missing = values.Has(Missing) ? [.. values.All(Missing).SelectMany(list => list.Split(','))] : null,
        };
    }

    public static char? MarkOf(OptionValues values, OptionInfo option) => values.Text(option) switch
    {
        null => null,
        "." or "point" or "dot" => '.',
        "," or "comma" => ',',
        string text => throw OptionValues.Invalid(option, text, "point or comma"),
    };
}
