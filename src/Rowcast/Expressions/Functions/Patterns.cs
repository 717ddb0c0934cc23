using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Reporting;

namespace Rowcast.Expressions.Functions;

/// <summary>Regular expressions that run in linear time.</summary>
internal static class Patterns
{
    /// <summary>
    /// Compiling takes a hundred times a pattern's size in memory, and more, before the engine says that it is too
    /// large.
    /// </summary>
    private const int LongestPattern = 20_000;

    /// <summary>Refuses a regular expression or a date format that is too long to compile.</summary>
    public static void RequireShort(string pattern)
    {
        if (pattern.Length > LongestPattern)
        {
            throw PastLimit(pattern, LongestPattern, "characters", "use a shorter pattern");
        }
    }

    public static Pattern Compile(string pattern)
    {
        RequireShort(pattern);

        // The time to compile grows much faster than the depth of the groups, and their number bounds that.
        if (pattern.AsSpan().Count('(') > Limits.Nesting)
        {
            throw PastLimit(pattern, Limits.Nesting, "opening parentheses", "use fewer groups");
        }

        try
        {
            return new Pattern(ExpandClasses(pattern), keepsHalves: NamesHalves(pattern));
        }
        catch (RegexParseException fault)
        {
            // The name of the fault, unlike its message, is there in builds without resources.
            string cause = string.Concat(
                fault.Error.ToString()
                    .Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));
            throw new FormatException(
                $"{VisibleText.Quote(pattern)} is not a regular expression:{cause}; "
                + $"put \\ before a sign that stands for itself",
                fault);
        }
        catch (NotSupportedException fault)
        {
            throw new FormatException(
                $"{VisibleText.Quote(pattern)} cannot be matched in linear time; "
                    + "do without back-references, lookarounds and repeats in the thousands",
                fault);
        }
    }

    public static Value Match(Call call)
    {
        ReadOnlySpan<byte> text = call.Text(0);
        return new Value(call.Compiled(1, call.Caches.Regexes).IsIn(text, call.Caches.Subject));
    }

    public static Value Find(Call call)
    {
        Pattern pattern = call.Compiled(0, call.Caches.Regexes);
        for (int column = 0; column < call.Frame.Row.Count; column++)
        {
            if (pattern.IsIn(call.Frame.Row[column], call.Caches.Subject))
            {
                return new Value(column + 1);
            }
        }

        return new Value(0);
    }

    public static void CheckLast(int index, int count, string text)
    {
        if (index == count - 1)
        {
            Compile(text);
        }
    }

    /// <summary>Whether it names the halves of UTF-16's pairs, as <c>[\uD800-\uDFFF]</c> does.</summary>
    private static bool NamesHalves(string pattern) => pattern.Contains("{Cs}", StringComparison.Ordinal)
        || pattern.Split(@"\u").Skip(1).Any(code => code is ['d' or 'D', > '7', ..]);

    private static FormatException PastLimit(string pattern, int limit, string counted, string advice) =>
        new(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{VisibleText.Quote(pattern)} has over {limit:N0} {counted}, which is the limit; {advice}"));

    /// <summary>Spells out POSIX classes such as [[:digit:]], which .NET would take for a set of letters.</summary>
    private static string ExpandClasses(string pattern)
    {
        var expanded = new StringBuilder();
        for (int at = 0; at < pattern.Length;)
        {
            ReadOnlySpan<char> rest = pattern.AsSpan(at);
            int length = rest is ['\\', _, ..] ? 2 : 1;
            if (rest is ['[', ':', ..] && rest[2..].IndexOfAnyExceptInRange('a', 'z') is > 0 and int letters
                && rest[(2 + letters)..] is [':', ']', ..])
            {
                length = letters + 4;
                expanded.Append(ClassMembers(rest[..length].ToString()));
            }
            else
            {
                expanded.Append(rest[..length]);
            }

            at += length;
        }

        return expanded.ToString();
    }

    private static string ClassMembers(string name) => name switch
    {
        "[:alnum:]" => @"\p{L}0-9",
        "[:alpha:]" => @"\p{L}",
        "[:blank:]" => @" \t",
        "[:cntrl:]" => @"\p{Cc}",
        "[:digit:]" => "0-9",
        "[:graph:]" => @"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cs}",
        "[:lower:]" => @"\p{Ll}",
        "[:print:]" => @"\P{Cc}",
        "[:punct:]" => @"\p{P}\p{S}",
        "[:space:]" => @"\s",
        "[:upper:]" => @"\p{Lu}",
        "[:xdigit:]" => "0-9A-Fa-f",
        _ => throw new FormatException(
            $"{VisibleText.Quote(name)} is not a class of characters; "
            + $"use one such as [:alpha:], [:digit:] or [:space:]"),
    };
}
