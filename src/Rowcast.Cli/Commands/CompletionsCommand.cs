using Rowcast.Cli.Commands.Completions;
using Rowcast.Cli.Io;
using Rowcast.Options;

namespace Rowcast.Cli.Commands;

/// <summary><c>rowcast completions</c>.</summary>
internal static class CompletionsCommand
{
    private static readonly string[] Shells = ["bash", "zsh", "fish"];

    public static readonly CommandInfo Info = new(
        "completions",
        string.Join('|', Shells),
        "print the script that lets a shell complete commands and options",
        [
            ("source <(rowcast completions bash)", "in ~/.bashrc"),
            ("source <(rowcast completions zsh)", "in ~/.zshrc, after compinit"),
            ("rowcast completions fish | source", "in ~/.config/fish/config.fish"),
        ],
        () => [new("General", [CommandInfo.Help])],
        Run)
    {
        OperandChoices = Shells,
    };

    private static int Run(OptionValues values, string[] operands)
    {
        Output.Print(operands switch
        {
            ["bash"] => BashCompletions.Script(CompletionScope.All()),
            ["zsh"] => ZshCompletions.Script(CompletionScope.All()),
            ["fish"] => FishCompletions.Script(CompletionScope.All()),
            _ => throw RowcastException.Usage($"completions needs the name of one shell: {string.Join(", ", Shells)}"),
        });
        return 0;
    }
}
