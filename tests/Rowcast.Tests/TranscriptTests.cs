using System.Text.RegularExpressions;
using Rowcast.Office.Addresses;
using Rowcast.Tests.Support;

namespace Rowcast.Tests;

/// <summary>
/// Runs every <c>console</c> block of the README, the docs and <c>Transcripts/</c>, each in a fresh folder that holds <c>examples/</c>.
/// A command follows "$ " and goes on after a line that ends with a backslash. What follows it is its output and messages,
/// then <c>[status N]</c> unless that is 0. A line of "..." stands for any lines, and "..." at the end of one for the rest of it.
/// </summary>
public sealed partial class TranscriptTests
{
    public static TheoryData<string, int> Blocks()
    {
        var blocks = new TheoryData<string, int>();
        string[] folders = ["docs", "tests/Rowcast.Tests/Transcripts"];
        foreach (string page in folders.SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md"))
            .Append(Repository.PathOf("README.md")))
        {
            foreach ((int index, _) in File.ReadLines(page).Index().Where(line => line.Item == "```console"))
            {
                blocks.Add(Path.GetRelativePath(Repository.Root, page), index + 1);
            }
        }

        return blocks;
    }

    [Theory]
    [MemberData(nameof(Blocks))]
    public void The_commands_give_what_the_page_shows(string page, int line)
    {
        string block = string.Concat(File.ReadLines(Repository.PathOf(page)).Skip(line).TakeWhile(text => text != "```").Select(text => text + "\n"));
        using var sandbox = new Sandbox();
        sandbox.Run("cp", ["-R", Repository.PathOf("examples"), "."]).Succeeded();
        MatchCollection steps = Step().Matches(block);
        Assert.NotEmpty(steps);
        foreach (Match step in steps)
        {
            Outcome outcome = sandbox.Bash($"set -o pipefail; exec 2>&1; {step.Groups["command"].Value}");
            string shown = step.Groups["shown"].Value;
            string given = outcome.Text + (outcome.Status == 0 ? "" : $"[status {outcome.Status}]\n");
            string pattern = string.Join(
                '\n', shown.Split('\n').Select(text => text.Trim() == "..." ? "(?s:.*)" : Regex.Replace(Regex.Escape(text), @"(\\\.){3}$", ".*")));
            Assert.True(Regex.IsMatch(given, $@"\A{pattern}\z"), $"$ {step.Groups["command"].Value}\n{given}but {page}:{line} shows:\n{shown}");
        }
    }

    [GeneratedRegex(@"^\$ (?<command>(?:.*\\\n)*.*)\n(?<shown>(?:(?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Step();
}
