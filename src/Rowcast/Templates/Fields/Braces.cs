namespace Rowcast.Templates.Fields;

/// <summary>Replaces <c>{{name}}</c> with what a function gives for it, which is null to leave it.</summary>
internal sealed class Braces(Func<string, string?> valueOf) : TextReplacer
{
    /// <summary>A longer text is no cell's, and may stand in many thousands of rows.</summary>
    private const int LongestText = 32_767;

    private const int LongestInside = 1000;

    public static bool MayBeIn(string text) =>
        text.Length <= LongestText && text.Contains("{{", StringComparison.Ordinal);

    /// <summary>Each placeholder's place, and what it holds without a word processor's improvements.</summary>
    public static IEnumerable<(int Start, int End, string Inside)> In(string text)
    {
        for (int start = text.IndexOf("{{", StringComparison.Ordinal); start >= 0;)
        {
            int end = EndOf(text, start);
            if (end > 0)
            {
                yield return (start, end, Plain(text[(start + 2)..(end - 2)]));
            }

            start = text.IndexOf("{{", end > 0 ? end : start + 1, StringComparison.Ordinal);
        }
    }

    protected override IEnumerable<(int Start, int End, string Value)> Find(string text) =>
        from found in In(text)
        let value = valueOf(found.Inside)
        where value is not null
        select (found.Start, found.End, value);

    /// <summary>An expression may have braces of its own, as in <c>${unit price}</c>. 0 if there is no end.</summary>
    private static int EndOf(string text, int start)
    {
        for (int at = start + 2, depth = 0; at + 1 < text.Length && at - start < LongestInside; at++)
        {
            if (text[at] == '{' && (at == start + 2 || text[at + 1] == '{'))
            {
                return 0;
            }

            if (depth == 0 && text[at] == '}' && text[at + 1] == '}')
            {
                return at + 2;
            }

            depth = Math.Max(0, depth + text[at] switch { '{' => 1, '}' => -1, _ => 0 });
        }

        return 0;
    }

    private static string Plain(string inside) => string.Concat(inside.Select(character => character switch
    {
        '“' or '”' or '„' => '"',
        '‘' or '’' or '‚' => '\'',
        '–' or '−' => '-',
        '\u00A0' or '\u202F' => ' ',
        _ => character,
    })).Trim();
}
