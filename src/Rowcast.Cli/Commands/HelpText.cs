using System.Text;
using Rowcast.Cli.Classic;
using Rowcast.Options;
using Rowcast.Writing;

namespace Rowcast.Cli.Commands;

/// <summary>A command's help: examples first, then its options in groups.</summary>
internal static class HelpText
{
    private const int SummaryColumn = 28;
    private const int Width = 100;

    public static string Of(CommandInfo command)
    {
        var text = new StringBuilder($"{command.FullName}: {command.Summary}\n\nExamples:\n");
        foreach ((string line, string purpose) in command.Examples)
        {
            text.Append("  # ").Append(purpose).Append("\n  ").Append(line).Append('\n');
        }

        text.Append("\nUsage: ").Append(command.FullName).Append(" [OPTION...] ").Append(command.Operands).Append('\n');
        foreach ((string title, IEnumerable<(string Term, string Summary)> entries) in Sections(command))
        {
            text.Append('\n').Append(title).Append(":\n");
            foreach ((string term, string summary) in entries)
            {
                AppendEntry(text, term, summary);
            }
        }

        return text.Append("\nStatus: 0 done, 1 the data or a file is at fault, 2 the command line is.\n").ToString();
    }

    public static string Of(ClassicCommand command)
    {
        var text = new StringBuilder($"{command.Name}: {command.Summary}\n\nUsage: {command.Name} {command.Usage}\n\nOptions:\n");
        foreach (OptionInfo option in command.Options)
        {
            AppendEntry(text, Term(option), option.Summary);
        }

        text.Append(command.Subcommands.Count > 0 ? "\nCommands (each has its own help):\n" : "");
        foreach (ClassicCommand subcommand in command.Subcommands)
        {
            AppendEntry(text, subcommand.Name, subcommand.Summary);
        }

        return text.ToString();
    }

    /// <summary>The headings of a command's reference, each with its terms.</summary>
    public static IEnumerable<(string Title, IEnumerable<(string Term, string Summary)> Entries)> Sections(CommandInfo command)
    {
        bool isMain = command == ConvertCommand.Info;
        if (isMain)
        {
            yield return ("Formats", Formats.All.Where(format => format.ImpliedBy is null).Select(format => (format.Name, $"{format.Summary} ({string.Join(' ', format.Extensions)})")));
        }

        foreach (OptionGroup group in command.Groups())
        {
            yield return (group.Title, group.Options.Select(option => (Term(option), option.Summary)));
        }

        if (isMain)
        {
            yield return ("Other commands (each has its own help)", CommandTable.Subcommands.Select(other => (other.FullName, other.Summary)));
            yield return ("Classic commands (also through a link of that name)", ClassicCommands.All.Select(other => ($"rowcast {other.Name}", other.Summary)));
        }
    }

    private static string Term(OptionInfo option) => $"{(option.Alias is null ? "" : option.Alias + ", ")}{option.Name} {option.ValueName}".TrimEnd();

    private static void AppendEntry(StringBuilder text, string term, string summary)
    {
        string line = $"  {term} ";
        foreach ((int index, string word) in summary.Split(' ').Index())
        {
            if (index == 0 ? line.Length >= SummaryColumn : line.Length + 1 + word.Length > Width)
            {
                text.Append(line.TrimEnd()).Append('\n');
                line = "";
            }

            line = $"{line.PadRight(SummaryColumn - 1)} {word}";
        }

        text.Append(line).Append('\n');
    }
}
