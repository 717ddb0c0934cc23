using Rowcast.Values;
using Rowcast.Writing.Xml;
using static System.FormattableString;

namespace Rowcast.Writing.Office.Ods;

/// <summary>The data styles that show values as a spreadsheet's pattern does.</summary>
internal static class PatternStyles
{
    /// <summary>The style of this name comes last, after any that it refers to.</summary>
    public static string For(DisplayPattern pattern, string name) => pattern switch
    {
        MomentPattern moments => Style(
            moments.Type == ColumnType.Time ? "time" : "date",
            name,
            string.Concat(moments.Pieces.Select((_, index) => Markup(moments.Pieces, index)))),
        _ => Of(((NumberPattern)pattern).Sections, name),
    };

    /// <summary>The last section is the style itself, which sends the other values to styles of their own.</summary>
    private static string Of(NumberSection[] sections, string name)
    {
        string[] conditions = sections.Length == 2 ? ["&gt;=0"] : ["&gt;0", "&lt;0"];
        IEnumerable<int> others = Enumerable.Range(0, sections.Length - 1);
        string links = string.Concat(others.Select(index =>
            $"<style:map style:condition=\"value(){conditions[index]}\" style:apply-style-name=\"{NameOf(index)}\"/>"));
        return string.Concat(others.Select(index => Style(sections[index], NameOf(index), links: "")))
            + Style(sections[^1], name, links);

        string NameOf(int section) => Invariant($"{name}P{section}");
    }

    private static string Style(NumberSection section, string name, string links) => Style(
        section.Percents > 0 ? "percentage" : "number",
        name,
        Text(section.Before) + (section.HasDigits ? Digits(section) : "") + Text(section.After) + links);

    private static string Style(string kind, string name, string parts) =>
        $"<number:{kind}-style style:name=\"{name}\">{parts}</number:{kind}-style>";

    private static string Text(string text) =>
        text.Length == 0 ? "" : $"<number:text>{XmlEscaper.Text.Escape(text)}</number:text>";

    private static string Digits(NumberSection section)
    {
        string common = Invariant(
            $" number:decimal-places=\"{section.Places}\" number:min-integer-digits=\"{section.LeastWholeDigits}\"");
        if (section.ExponentDigits > 0)
        {
            return Invariant(
                $"<number:scientific-number{common} number:min-exponent-digits=\"{section.ExponentDigits}\"/>");
        }

        IEnumerable<string> inserts = section.Inserts.Reverse().Select(insert =>
            Invariant($"<number:embedded-text number:position=\"{insert.Index}\">")
            + $"{XmlEscaper.Text.Escape(insert.Item)}</number:embedded-text>");

        // An empty replacement is how OpenDocument 1.2 leaves out the zeros at a fraction's end.
        double factor = Math.Pow(1000, section.Thousands);
        return $"<number:number{common}"
            + (section.IsGrouped ? " number:grouping=\"true\"" : "")
            + (section is { LeastPlaces: 0, Places: > 0 } ? " number:decimal-replacement=\"\"" : "")
            + (section.Thousands > 0 ? Invariant($" number:display-factor=\"{factor}\"") : "")
            + $">{string.Concat(inserts)}</number:number>";
    }

    private static string Markup(PatternPiece[] pieces, int index)
    {
        (char code, int count, string text) = pieces[index];
        string length = count is 2 or > 3 ? " number:style=\"long\"" : "";
        PatternPiece next = pieces.ElementAtOrDefault(index + 1);
        return code switch
        {
            'y' => $"<number:year{(count > 2 ? " number:style=\"long\"" : "")}/>",
            MomentPattern.Month => $"<number:month{length}{(count > 2 ? " number:textual=\"true\"" : "")}/>",
            'd' => $"<number:{(count > 2 ? "day-of-week" : "day")}{length}/>",
            'h' or MomentPattern.HourOfHalfDay => $"<number:hours{length}/>",
            MomentPattern.Minute => $"<number:minutes{length}/>",
            's' when next.Code == MomentPattern.Fraction =>
                Invariant($"<number:seconds{length} number:decimal-places=\"{next.Count}\"/>"),
            's' => $"<number:seconds{length}/>",
            MomentPattern.HalfDay => "<number:am-pm/>",
            _ => Text(text),
        };
    }
}
