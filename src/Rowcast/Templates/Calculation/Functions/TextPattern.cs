using System.Buffers;
using System.IO.Enumeration;

namespace Rowcast.Templates.Calculation;

/// <summary>A text that is looked for, in any case, with the wildcards that its workbook allows.</summary>
internal sealed class TextPattern(string text, BookRules rules)
{
    private static readonly SearchValues<char> SpecialInExpressions = SearchValues.Create(@".*+?[]^$\()|{}");

    public bool HasWildcards { get; } = IsSpecial(text, rules);

    /// <summary>Whether a text may match anything but itself.</summary>
    public static bool IsSpecial(string text, BookRules rules) => !rules.MatchesWholeCells || rules.Patterns switch
    {
        Patterns.Wildcards => text.AsSpan().ContainsAny('*', '?', '~'),
        Patterns.RegularExpressions => text.AsSpan().ContainsAny(SpecialInExpressions),
        _ => false,
    };

    /// <summary>Null for a kind of pattern that we do not match.</summary>
    public bool? Matches(string cell)
    {
        if (!HasWildcards)
        {
            return cell.Equals(text, StringComparison.OrdinalIgnoreCase);
        }

        bool isPlain = rules is { Patterns: Patterns.Wildcards, MatchesWholeCells: true } && cell.Length > 0
            && !text.AsSpan().ContainsAny('~', '\\');
        return isPlain ? FileSystemName.MatchesSimpleExpression(text, cell, ignoreCase: true) : null;
    }
}
