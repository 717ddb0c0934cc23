using System.Text;

namespace Rowcast.Classic;

/// <summary>
/// The library's messages advise the main command's options. This puts a stand-in's own in their place, and takes out
/// the advice that it has no option for.
/// </summary>
internal sealed class Advice(ClassicCommand command)
{
    public Diagnostic Fit(Diagnostic said)
    {
        string[] lines = said.Message.Split('\n', 2);
        List<string> clauses = SplitOutsideQuotes(lines[0], "; ");
        lines[0] = string.Join("; ", clauses.Skip(1).Select(FitClause).Where(HasText).Prepend(FitProblem(clauses[0])));
        return new Diagnostic(said.Code, string.Join('\n', lines), said.File, said.Line, said.Column)
        {
            IsNote = said.IsNote,
            Position = said.Position,
            Excerpt = said.Excerpt,
        };
    }

    private static bool HasText(string? text) => !string.IsNullOrEmpty(text);

    /// <summary>What is in quotes is the user's own text.</summary>
    private static List<string> SplitOutsideQuotes(string text, string separator)
    {
        List<string> parts = [];
        var part = new StringBuilder();
        bool isOpen = false;
        foreach (string piece in text.Split(separator))
        {
            part.Append(isOpen ? separator : "").Append(piece);
            isOpen ^= piece.AsSpan().Count('"') % 2 == 1;
            if (!isOpen)
            {
                parts.Add(part.ToString());
                part.Clear();
            }
        }

        return isOpen ? [.. parts, part.ToString()] : parts;
    }

    /// <summary>A usage error starts with its option. Any other that it names is as the user typed it.</summary>
    private string FitProblem(string problem) =>
        problem.Split(' ', 2) is [string first, string rest] && FitWord(first) is { } own ? $"{own} {rest}" : problem;

    private string FitClause(string clause) =>
        string.Join(", or ", SplitOutsideQuotes(clause, ", or ").Select(FitChoice).Where(HasText));

    private string? FitChoice(string choice)
    {
        string?[] words = [.. SplitOutsideQuotes(choice, " ").Select(FitWord)];
        return words.Contains(null) ? null : string.Join(' ', words);
    }

    /// <summary>Null for an option that the stand-in lacks.</summary>
    private string? FitWord(string word)
    {
        string name = word.TrimEnd(',', '.', ':');
        if (name is not ['-', '-', >= 'a' and <= 'z', ..] || command.Options.Any(option => option.Name == name))
        {
            return word;
        }

        return command.Counterparts.TryGetValue(name, out string? own) ? own + word[name.Length..] : null;
    }
}
