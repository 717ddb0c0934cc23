using Rowcast.Options;
using Rowcast.Reporting;

namespace Rowcast.Cli.Commands;

/// <summary>One of our own commands. Parsing, help, the man page and completions all derive from this.</summary>
/// <param name="Name">The word after <c>rowcast</c>, or empty for the main command.</param>
/// <param name="Operands">What the usage line shows after the name.</param>
/// <param name="Summary">One line.</param>
/// <param name="Examples">Command lines, each with what it does.</param>
/// <param name="Groups">The options, under the headings of help. Made on demand, as start-up time counts.</param>
/// <param name="Run">Given the options and the operands; returns the status.</param>
internal sealed record CommandInfo(
    string Name,
    string Operands,
    string Summary,
    (string Line, string Purpose)[] Examples,
    Func<OptionGroup[]> Groups,
    Func<OptionValues, string[], int> Run)
{
    public static readonly OptionInfo Help = new("--help", null, "show this help") { Alias = "-h" };

    public static readonly OptionInfo Quiet =
        new("--quiet", null, "hide warnings, notes and progress") { Alias = "-q" };

    public static readonly OptionInfo OptionsFile =
        new("--options", "FILE", "take options from a file, one to a line and without quotes") { IsRepeatable = true };

    /// <summary>The words that may be operands, for a command that takes no files.</summary>
    public IReadOnlyList<string>? OperandChoices { get; init; }

    public string Usage => $"{FullName} [OPTION...] {Operands}".TrimEnd();

    public string FullName => $"rowcast {Name}".TrimEnd();

    /// <summary>Each option once, though several formats may list it.</summary>
    public IEnumerable<OptionInfo> Options =>
        Groups().SelectMany(group => group.Options).DistinctBy(option => option.Name);

    public RowcastException Misuse(string message) =>
        RowcastException.Usage($"{message}\n'{FullName} --help' lists the options.");

    public RowcastException MissingValue(OptionInfo option) =>
        Misuse($"{option.Name} needs a value: {option.Name} {option.ValueName}");

    public RowcastException UnknownOption(string name)
    {
        if (ConvertCommand.Info.Options.Any(option => option.IsNamed(name)))
        {
            return Misuse($"{name} does not apply to {FullName}");
        }

        string suggestion = Spelling.SuggestNear(name, Options.Select(option => option.Name));
        return suggestion.Length == 0 && Options.FirstOrDefault(option => IsRunTogether(option, name)) is { } meant
            ? Misuse($"{VisibleText.Quote(name)} is not an option; put a space between {meant.Alias} and its value")
            : Misuse($"no option is named {VisibleText.Shorten(name)}{suggestion}");
    }

    private static bool IsRunTogether(OptionInfo option, string word) =>
        option is { IsFlag: false, Alias: { } alias } && word.StartsWith(alias, StringComparison.Ordinal);
}
