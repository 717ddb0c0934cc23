using Rowcast.Options;

namespace Rowcast.Cli.Commands.Completions;

/// <summary>The completion script for fish.</summary>
internal static class FishCompletions
{
    public static string Script(CompletionScope[] scopes) => $"""
        function __rowcast_in
            set -l words (commandline -opc)
            set -e words[1]
            switch "$words "
        {string.Join('\n', scopes.Select(Branch))}
            end
        end

        function __rowcast_after
            set -l words (commandline -opc)
            set -e words[1]
            test "$words" = "$argv"
        end

        complete -c rowcast -e
        {string.Join('\n', scopes.SelectMany(Rules).Select(rule => $"complete -c rowcast {rule}"))}

        """;

    private static string Branch(CompletionScope scope) =>
        $"        case {ShellWords.Quote(scope.Prefix + "*")}\n            test \"$argv\" = "
            + $"{ShellWords.Quote(string.Join(' ', scope.Path))}";

    private static IEnumerable<string> Rules(CompletionScope scope)
    {
        string When(string test) => $"-n {ShellWords.Quote(string.Join(' ', scope.Path.Prepend(test)))}";

        if (!scope.TakesFiles)
        {
            yield return $"{When("__rowcast_in")} -f";
        }

        foreach ((string word, string summary) in scope.FirstWords)
        {
            yield return $"{When("__rowcast_after")} -a {word} -d {ShellWords.Quote(summary)}";
        }

        foreach (OptionInfo option in scope.Options)
        {
            string names = string.Join(' ', CompletionScope.NamesOf(option).Select(Name));
            yield return $"{When("__rowcast_in")} {names}{Values(option)} -d {ShellWords.Quote(option.Summary)}";
        }
    }

    /// <summary>
    /// Every name with one dash is given as an old-style option, so that fish does not offer to bundle them.
    /// </summary>
    private static string Name(string name) => name is ['-', '-', ..] ? $"-l {name[2..]}" : $"-o {name[1..]}";

    private static string Values(OptionInfo option) => option switch
    {
        { IsFlag: true } => "",
        { NamesFile: true } => " -r -F",
        { Choices: [] } => " -x",
        _ => $" -x -a {ShellWords.Quote(string.Join(' ', option.Choices))}",
    };
}
