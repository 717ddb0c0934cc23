using Rowcast.Options;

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

    /// <summary>The words that may be operands, for a command that takes no files.</summary>
    public IReadOnlyList<string>? OperandChoices { get; init; }

    public string Usage => $"{FullName} [OPTION...] {Operands}".TrimEnd();

    public string FullName => $"rowcast {Name}".TrimEnd();

    /// <summary>Each option once, though several formats may list it.</summary>
    public IEnumerable<OptionInfo> Options => Groups().SelectMany(group => group.Options).DistinctBy(option => option.Name);
}
