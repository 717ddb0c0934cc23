using System.Text;
using Rowcast.Classic;

namespace Rowcast.Cli.Commands;

/// <summary>The help of every command as one man page.</summary>
internal sealed class ManPage
{
    private readonly StringBuilder _roff = new();

    public static string Text()
    {
        CommandInfo main = ConvertCommand.Info;
        var page = new ManPage();

        // A hyphen added at the end of a line would read as part of an option.
        page._roff.Append(".TH ROWCAST 1 \"\" \"Rowcast ").Append(ConvertCommand.Version)
            .Append("\"\n.nr HY 0\n.nh\n.ds AD l\n.ad l\n");
        page.Add(".SH NAME", $"{main.FullName} - {main.Summary}");
        page._roff.Append(".SH SYNOPSIS\n");
        foreach (CommandInfo command in CommandTable.Subcommands.Prepend(main))
        {
            page.Add(".br", command.Usage);
        }

        page._roff.Append(".SH EXAMPLES\n");
        page.AddExamples(main);
        page._roff.Append(".SH OPTIONS\n");
        page.AddSections(HelpText.Sections(main));
        foreach (CommandInfo command in CommandTable.Subcommands)
        {
            page.AddHeading(command.FullName, command.Summary, command.Usage);
            page.AddExamples(command);
            page.AddSections(HelpText.Sections(command));
        }

        foreach (ClassicCommand command in ClassicCommands.All.SelectMany(
            classic => classic.Subcommands.Prepend(classic)))
        {
            page.AddHeading($"rowcast {command.Name}", command.Summary, $"rowcast {command.Name} {command.Usage}");
            page.AddSections(HelpText.Sections(command));
        }

        page.Add(".SH EXIT STATUS", HelpText.Statuses);
        return page._roff.ToString();
    }

    /// <summary>
    /// Roff would typeset these as dashes, accents and curly quotes, which a shell does not accept when they are
    /// copied.
    /// </summary>
    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '\\' => @"\e",
        '-' => @"\-",
        '\'' => @"\(aq",
        '"' => @"\(dq",
        '`' => @"\(ga",
        '^' => @"\(ha",
        '~' => @"\(ti",
        > '~' => $@"\[u{rune.Value:X4}]",
        _ => rune.ToString(),
    }));

    private void AddHeading(string name, string summary, string usage)
    {
        Add($".SH {Escape(name.ToUpperInvariant())}", summary);
        Add(".PP\n.B", usage);
    }

    private void AddExamples(CommandInfo command)
    {
        foreach ((string line, string purpose) in command.Examples)
        {
            Add(".PP", purpose);
            Add(".RS 4\n.B", line);
            _roff.Append(".RE\n");
        }
    }

    private void AddSections(IEnumerable<HelpSection> sections)
    {
        foreach (HelpSection section in sections)
        {
            _roff.Append(".SS ").Append(Escape(section.Title)).Append('\n');
            foreach ((string term, string summary) in section.Entries)
            {
                _roff.Append(".TP\n").Append(@"\fB").Append(Escape(term)).Append(@"\fR");
                Add("", summary);
            }
        }
    }

    /// <summary>Adds a request, and a line of text under it.</summary>
    private void Add(string request, string text) =>
        _roff.Append(request).Append(text.StartsWith('.') ? "\n\\&" : "\n").Append(Escape(text)).Append('\n');
}
