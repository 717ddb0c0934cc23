namespace Rowcast.Options;

/// <summary>
/// One option as users name it. Parsing, help, completions and the page's form all derive from these.
/// </summary>
/// <param name="Name">With its dashes: <c>--root</c>.</param>
/// <param name="ValueName">What help calls the value, or null for a flag.</param>
/// <param name="Summary">One line for help.</param>
internal sealed record OptionInfo(string Name, string? ValueName, string Summary)
{
    public string? Alias { get; init; }

    /// <summary>Values to offer. Whoever reads the option decides whether others are allowed.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public bool IsRepeatable { get; init; }

    /// <summary>
    /// Whether the value is a list of columns, of which repeats are further pieces. The command line replaces an
    /// options file's list as a whole, and a value such as <c>-t</c> is a column and not an option.
    /// </summary>
    public bool IsOneList { get; init; }

    public bool IsFlag => ValueName is null;

    public bool NamesFile => ValueName == "FILE";

    public bool IsNamed(string name) => name == Name || name == Alias;

    public static OptionInfo Flag(string name, string summary) => new(name, null, summary);

    public static OptionInfo OneOf(string name, string[] choices, string summary) =>
        new(name, string.Join('|', choices), summary) { Choices = choices };
}

/// <summary>Options that help shows under one heading.</summary>
internal sealed record OptionGroup(string Title, IReadOnlyList<OptionInfo> Options);
