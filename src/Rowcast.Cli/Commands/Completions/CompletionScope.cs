using Rowcast.Classic;
using Rowcast.Options;

namespace Rowcast.Cli.Commands.Completions;

/// <summary>What a shell may offer within one command.</summary>
/// <param name="Path">The words after <c>rowcast</c> that lead to the command.</param>
/// <param name="Options">The command's options.</param>
/// <param name="FirstWords">What may come directly after the path.</param>
/// <param name="TakesFiles">Whether its operands are files.</param>
internal sealed record CompletionScope(
    string[] Path, OptionInfo[] Options, (string Word, string Summary)[] FirstWords, bool TakesFiles)
{
    /// <summary>What the words typed so far start with, when each is followed by a space.</summary>
    public string Prefix => string.Concat(Path.Select(word => word + " "));

    /// <summary>Every command, with the longest paths first, so that the first to match is the right one.</summary>
    public static CompletionScope[] All()
    {
        (string, string)[] commands =
        [
            .. CommandTable.Subcommands.Select(command => (command.Name, command.Summary)),
            .. ClassicCommands.All.Select(command => (command.Name, command.Summary)),
        ];
        return
        [
            .. ClassicCommands.All.SelectMany(command => command.Subcommands.Append(command)).Select(Of),
            .. CommandTable.Subcommands.Select(Of),
            new([], [.. ConvertCommand.Info.Options], commands, TakesFiles: true),
        ];
    }

    public static string[] NamesOf(OptionInfo option) =>
        option.Alias is null ? [option.Name] : [option.Name, option.Alias];

    private static CompletionScope Of(CommandInfo command) =>
        new(
            [command.Name],
            [.. command.Options],
            [.. (command.OperandChoices ?? []).Select(word => (word, ""))],
            command.OperandChoices is null);

    private static CompletionScope Of(ClassicCommand command) => new(
        command.Name.Split(' '),
        command.Options,
        [.. command.Subcommands.Select(subcommand => (subcommand.Name.Split(' ')[^1], subcommand.Summary))],
        command.Subcommands.Count == 0);
}
