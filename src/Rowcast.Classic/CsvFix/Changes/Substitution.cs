using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Classic.CsvFix.Matching;
using Rowcast.Reporting;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>A command of the form <c>s/find/replace/flags</c>, with any character in place of the slashes.</summary>
internal sealed class Substitution
{
    private readonly string _command;
    private readonly BasicPattern _pattern;
    private readonly bool _ignoresCase;

    public Substitution(string command)
    {
        _command = command;
        if (command is not ['s', not '\\', ..]
            || Split(command[2..], command[1]) is not [string find, string replace, string flags])
        {
            throw Fault("an edit has the form s/find/replace/, with a backslash before any other slash");
        }

        if (flags.AsSpan().ContainsAnyExcept('g', 'i'))
        {
            throw Fault("the flags after the replacement are g (every match) and i (ignore case)");
        }

        (IsGlobal, _ignoresCase) = (flags.Contains('g'), flags.Contains('i'));
        _pattern = find.Length > 0
            ? new BasicPattern(find, PatternUse.Editing, Fault)
            : throw Fault("there is nothing to find; ^$ matches an empty field");
        Replacement = [.. ParseReplacement(replace)];
    }

    public bool IsGlobal { get; }

    /// <summary>Pieces of fixed text, each followed by a group's text unless its number is 0.</summary>
    public (byte[] Literal, int Group)[] Replacement { get; }

    public Regex CreateRegex() => _pattern.CreateRegex(_ignoresCase);

    /// <summary>
    /// An escaped delimiter keeps its backslash, which makes it ordinary, unless the two together would mean something
    /// else.
    /// </summary>
    private static List<string> Split(string text, char delimiter)
    {
        List<string> parts = [];
        var part = new StringBuilder();
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] == delimiter)
            {
                parts.Add(part.ToString());
                part.Clear();
            }
            else if (text[at] == '\\' && at + 1 < text.Length)
            {
                bool isBare = text[++at] == delimiter && !".*+?[^$".Contains(delimiter);
                part.Append(isBare ? "" : "\\").Append(text[at]);
            }
            else
            {
                part.Append(text[at]);
            }
        }

        return [.. parts, part.ToString()];
    }

    private IEnumerable<(byte[], int)> ParseReplacement(string text)
    {
        var literal = new StringBuilder();
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] != '\\')
            {
                literal.Append(text[at]);
            }
            else if (text[++at] is >= '1' and <= '9')
            {
                yield return (Encoding.UTF8.GetBytes(literal.ToString()), _pattern.RequireGroup(text[at]));
                literal.Clear();
            }
            else
            {
                literal.Append(BasicPattern.Unescape(text[at]));
            }
        }

        yield return (Encoding.UTF8.GetBytes(literal.ToString()), 0);
    }

    private RowcastException Fault(string message) =>
        RowcastException.Usage($"-e {VisibleText.Quote(_command)}: {message}");
}
