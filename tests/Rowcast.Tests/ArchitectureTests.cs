using System.Text.RegularExpressions;
using Rowcast.Classic;
using Rowcast.Tests.Support;

namespace Rowcast.Tests;

public sealed partial class ArchitectureTests
{
    /// <summary>Each folder of the library, and the others that it may know, with all that those may.</summary>
    private static readonly Dictionary<string, string[]> MayKnow = new()
    {
        ["Reporting"] = [],
        ["Rows"] = ["Reporting"],
        ["Buffering"] = ["Rows"],
        ["Values"] = ["Buffering"],
        ["Running"] = ["Buffering"],
        ["Xml"] = ["Running"],
        ["Options"] = ["Values", "Running"],
        ["Office"] = ["Values", "Xml"],
        ["Expressions"] = ["Values"],
        ["Reading"] = ["Options", "Office"],
        ["Shaping"] = ["Options", "Expressions"],
        ["Validation"] = ["Options", "Xml"],
        ["Writing"] = ["Options", "Office"],
        ["Splitting"] = ["Shaping", "Writing"],
        ["Layouts"] = ["Writing", "Expressions"],
        ["Templates"] = ["Writing", "Expressions"],
    };

    private static readonly string Library = Repository.PathOf("src/Rowcast");

    [Fact]
    public void Every_folder_has_a_rule() =>
        Assert.Equal(MayKnow.Keys.Order(), Directory.GetDirectories(Library).Select(Path.GetFileName).Order());

    [Fact]
    public void Data_flows_one_way()
    {
        foreach (string folder in MayKnow.Keys)
        {
            string[] others = [.. MayKnow.Keys.Except(KnownTo(folder))];

            // Public types, and those at the top, share one namespace, so they are looked for by name.
            string[] names =
            [
                .. others.Select(other => $@"Rowcast\.{other}"),
                .. others.SelectMany(other => Files(other)).Concat(Files("", SearchOption.TopDirectoryOnly))
                    .SelectMany(file => PublicType().Matches(Code(file))).Select(match => match.Groups[1].Value),
            ];
            var forbidden = new Regex($@"\b({string.Join('|', names)})\b");
            Assert.All(Files(folder), file => Assert.DoesNotMatch(forbidden, Code(file)));
        }
    }

    [Fact]
    public void The_library_has_no_console_and_never_exits() =>
        Assert.All(Files(""), file => Assert.DoesNotMatch(@"\bConsole\.|Environment\.Exit", Code(file)));

    /// <summary>
    /// The one exception is a spelling that users' templates have, and that later releases must keep.
    /// </summary>
    [Fact]
    public void The_library_names_no_classic_tool_and_has_no_flag_for_one()
    {
        IEnumerable<string> tools = ClassicCommands.All.Select(command => command.Name);
        var forbidden = new Regex($"{string.Join('|', tools)}|classic|quirk|verbatim", RegexOptions.IgnoreCase);

        IEnumerable<string> lines = Files("").SelectMany(File.ReadLines).Where(line => forbidden.IsMatch(line));

        Assert.Equal(["private const string OldPrefix = \"csv2odf-\";"], lines.Select(line => line.Trim()));
    }

    private static IEnumerable<string> KnownTo(string folder) => MayKnow[folder].SelectMany(KnownTo).Append(folder);

    private static string[] Files(string folder, SearchOption depth = SearchOption.AllDirectories) =>
        Directory.GetFiles(Path.Join(Library, folder), "*.cs", depth);

    private static string Code(string file) =>
        string.Join(
            '\n', File.ReadLines(file).Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal)));

    [GeneratedRegex(@"^public .*?(?:class|record struct|record|struct|enum) (\w+)", RegexOptions.Multiline)]
    private static partial Regex PublicType();
}
