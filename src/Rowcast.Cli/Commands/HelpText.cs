using System.Text;
using Rowcast.Classic;
using Rowcast.Options;
using Rowcast.Writing;

namespace Rowcast.Cli.Commands;

/// <summary>A command's help: examples first, then its options in groups.</summary>
internal static class HelpText
{
    public const string Statuses = "0 done, 1 the data or a file is at fault, 2 the command line is.";

    private const int SummaryColumn = 28;
    private const int Width = 100;

    public static string Of(CommandInfo command)
    {
        var text = new StringBuilder($"{command.FullName}: {command.Summary}\n\nExamples:\n");
        foreach ((string line, string purpose) in command.Examples)
        {
            text.Append("  # ").Append(purpose).Append("\n  ").Append(line).Append('\n');
        }

        text.Append("\nUsage: ").Append(command.Usage).Append('\n');
        return AppendSections(text, Sections(command)).Append("\nStatus: " + Statuses + "\n").ToString();
    }

    public static string Of(ClassicCommand command) =>
        AppendSections(
            new StringBuilder($"{command.Name}: {command.Summary}\n\nUsage: {command.Name} {command.Usage}\n"),
            Sections(command))
            .ToString();

    /// <summary>The headings of a command's reference, each with its terms.</summary>
    public static IEnumerable<HelpSection> Sections(CommandInfo command)
    {
        bool isMain = command == ConvertCommand.Info;
        if (isMain)
        {
            IEnumerable<FormatInfo> named = Formats.All.Where(format => format.ImpliedBy is null);
            yield return new(
                "Formats",
                named.Select(format => (format.Name, $"{format.Summary} ({string.Join(' ', format.Extensions)})")));
        }

        foreach (OptionGroup group in command.Groups())
        {
            yield return new(group.Title, group.Options.Select(option => (Term(option), option.Summary)));
        }

        if (isMain)
        {
            yield return new(
                "Other commands (each has its own help)",
                CommandTable.Subcommands.Select(other => (other.FullName, other.Summary)));
            yield return new(
                "Classic commands (also through a link of that name)",
                ClassicCommands.All.Select(other => ($"rowcast {other.Name}", other.Summary)));
        }
    }

    public static IEnumerable<HelpSection> Sections(ClassicCommand command)
    {
        yield return new("Options", command.Options.Select(option => (Term(option), option.Summary)));
        if (command.Subcommands.Count > 0)
        {
            yield return new(
                "Commands (each has its own help)",
                command.Subcommands.Select(subcommand => (subcommand.Name, subcommand.Summary)));
        }
    }

    private static StringBuilder AppendSections(StringBuilder text, IEnumerable<HelpSection> sections)
    {
        foreach (HelpSection section in sections)
        {
            text.Append('\n').Append(section.Title).Append(":\n");
            foreach ((string term, string summary) in section.Entries)
            {
                AppendEntry(text, term, summary);
            }
        }

        return text;
    }

    private static string Term(OptionInfo option) =>
        $"{(option.Alias is null ? "" : option.Alias + ", ")}{option.Name} {option.ValueName}".TrimEnd();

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

/// <summary>A heading of help or of the man page, with its terms.</summary>
internal sealed record HelpSection(string Title, IEnumerable<(string Term, string Summary)> Entries);
