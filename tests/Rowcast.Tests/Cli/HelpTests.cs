using Rowcast.Classic;
using Rowcast.Cli.Commands;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Cli;

public sealed class HelpTests
{
    private static readonly CommandInfo[] Own = [ConvertCommand.Info, .. CommandTable.Subcommands];
    private static readonly ClassicCommand[] Classic = [.. ClassicCommands.All.SelectMany(command => command.Subcommands.Prepend(command))];

    [Fact]
    public void No_line_of_help_is_over_100_columns()
    {
        IEnumerable<string> pages = Own.Select(HelpText.Of).Concat(Classic.Select(HelpText.Of));

        Assert.All(pages.SelectMany(page => page.Split('\n')), line => Assert.InRange(line.Length, 0, 100));
    }

    [Fact]
    public void Man_shows_every_example_and_option_as_it_is_typed_and_has_no_warning()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("rowcast.1", sandbox.Run("rowcast", ["manual"]).Succeeded());

        Outcome narrow = sandbox.Bash("MANWIDTH=80 man --warnings=w -l rowcast.1");
        string page = sandbox.Bash("MANWIDTH=300 man -l rowcast.1").Succeeded();

        Assert.Equal((0, ""), (narrow.Status, narrow.Errors));
        Assert.All(Own.SelectMany(command => command.Examples), example => Assert.Contains(example.Line, page, StringComparison.Ordinal));
        Assert.All(Own.SelectMany(command => command.Options).Concat(Classic.SelectMany(command => command.Options)), option =>
        {
            Assert.Contains($"{option.Name} {option.ValueName}".TrimEnd(), page, StringComparison.Ordinal);
            Assert.Contains(option.Summary, page, StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData("completions", "bash, zsh, fish")]
    [InlineData("completions tcsh", "bash, zsh, fish")]
    [InlineData("manual inspect", "takes no arguments")]
    public void A_wrong_operand_is_a_usage_error(string line, string advice)
    {
        using var sandbox = new Sandbox();

        Outcome outcome = sandbox.Run("rowcast", line.Split(' '));

        Assert.Equal((2, ""), (outcome.Status, outcome.Text));
        Assert.Contains(advice, outcome.Errors, StringComparison.Ordinal);
    }
}
