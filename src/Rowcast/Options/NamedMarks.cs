using Rowcast.Reporting;

namespace Rowcast.Options;

/// <summary>Names for the delimiters, quotes and escapes that are hard to type in a shell.</summary>
internal static class NamedMarks
{
    private static readonly (string Name, string Mark)[] All =
    [
        ("comma", ","), ("semicolon", ";"), ("tab", "\t"), ("pipe", "|"), ("space", " "), ("colon", ":"),
        ("double", "\""), ("single", "'"), ("backslash", "\\"), ("none", "\0"), (@"\t", "\t"), (@"\\", "\\"),
    ];

    public static IReadOnlyList<string> Delimiters { get; } = ["comma", "semicolon", "tab", "pipe", "space", "colon"];

    /// <summary>What to call a mark, in words that <see cref="Parse"/> accepts.</summary>
    public static string NameOf(string mark) =>
        Array.Find(All, named => named.Mark == mark).Name ?? VisibleText.Of(mark);

    /// <summary>The mark that a name or <c>\xHH</c> stands for. Any other text stands for itself.</summary>
    public static string Parse(string text) =>
        text is ['\\', 'x', char high, char low] && char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low)
            ? ((char)Convert.FromHexString([high, low])[0]).ToString()
            : Array.Find(All, named => named.Name.Equals(text, StringComparison.OrdinalIgnoreCase)).Mark ?? text;
}
