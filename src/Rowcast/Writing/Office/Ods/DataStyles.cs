using Rowcast.Values;
using static System.FormattableString;

namespace Rowcast.Writing.Office.Ods;

/// <summary>The markup of number formats, which OpenDocument calls data styles.</summary>
internal static class DataStyles
{
    private const string Date =
        "<number:year number:style=\"long\"/><number:text>-</number:text><number:month number:style=\"long\"/>"
        + "<number:text>-</number:text><number:day number:style=\"long\"/>";

    /// <summary>Null if the general format will do.</summary>
    public static string? For(ValueLook look, string name)
    {
        return look.Type switch
        {
            _ when look.Pattern is { } pattern => PatternStyles.For(pattern, name),
            ColumnType.Number when look is { Decimals: int places, Unit: { } unit } =>
                Style(unit.IsPercent ? "percentage" : "currency", Amount(Number(places, look.IsGrouped), unit)),
            ColumnType.Number when look.Decimals is int places => Style("number", Number(places, look.IsGrouped)),
            ColumnType.Date => Style("date", Date),
            ColumnType.DateTime => Style("date", $"{Date}<number:text> </number:text>{Time(look)}"),
            ColumnType.Time => Style("time", Time(look)),
            ColumnType.Boolean => Style("boolean", "<number:boolean/>"),
            _ => null,
        };

        string Style(string kind, string parts) =>
            $"<number:{kind}-style style:name=\"{name}\">{parts}</number:{kind}-style>";
    }

    private static string Number(int places, bool isGrouped) => Invariant(
        $"<number:number number:decimal-places=\"{places}\" number:min-integer-digits=\"1\"{(isGrouped ? " number:grouping=\"true\"" : "")}/>");

    /// <summary>Two texts may not follow each other, so a percent sign and its space are one.</summary>
    private static string Amount(string number, Unit unit) => unit.IsPercent
        ? $"{number}<number:text>{unit.Attach("", "%", " ")}</number:text>"
        : unit.Attach(
            number, $"<number:currency-symbol>{unit.Symbol}</number:currency-symbol>", "<number:text> </number:text>");

    private static string Time(ValueLook look) =>
        "<number:hours number:style=\"long\"/><number:text>:</number:text><number:minutes number:style=\"long\"/>"
        + (look.HasSeconds
            ? Invariant(
                $"<number:text>:</number:text><number:seconds number:style=\"long\" number:decimal-places=\"{look.Decimals ?? 0}\"/>")
            : "");
}
