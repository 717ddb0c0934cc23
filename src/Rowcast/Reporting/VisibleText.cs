using System.Globalization;
using System.Text;

namespace Rowcast.Reporting;

/// <summary>Makes users' text safe to show at a terminal, where a control character would be a command.</summary>
internal static class VisibleText
{
    private const int LongestExcerpt = 60;

    public static string Of(string text)
    {
        if (!text.Any(IsControl))
        {
            return text;
        }

        var visible = new StringBuilder();
        foreach (char character in text)
        {
            _ = IsControl(character) ? visible.Append(Escape(character)) : visible.Append(character);
        }

        return visible.ToString();
    }

    /// <summary>A value as a message shows it: in quotes, on one line, and cut if it is long.</summary>
    public static string Quote(ReadOnlySpan<byte> value) =>
        Quote(Encoding.UTF8.GetString(value[..Math.Min(value.Length, 5 * LongestExcerpt)]));

    public static string Quote(string value) => $"\"{Shorten(value)}\"";

    public static string Shorten(string text) =>
        text.Length <= LongestExcerpt
            ? Of(text)
            : Of(text[..(LongestExcerpt - (char.IsLowSurrogate(text[LongestExcerpt]) ? 1 : 0))]) + "…";

    /// <summary>Someone else's sentence, to go on from one of ours. An acronym keeps its capitals.</summary>
    public static string Uncapitalise(string sentence) =>
        sentence is [char first, >= 'a' and <= 'z', ..] ? char.ToLowerInvariant(first) + sentence[1..] : sentence;

    /// <summary>The C0 and C1 controls, the line separators, and the marks that reorder the text after them.</summary>
    public static bool IsControl(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    public static string Escape(char control) => control switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        <= '\x7F' => string.Create(CultureInfo.InvariantCulture, $@"\x{(int)control:x2}"),
        _ => string.Create(CultureInfo.InvariantCulture, $@"\u{(int)control:x4}"),
    };
}
