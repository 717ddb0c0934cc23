using Rowcast.Options;

namespace Rowcast.Classic;

/// <summary>A command that takes an older tool's arguments and gives its bytes.</summary>
/// <param name="Name">The tool's name.</param>
/// <param name="Usage">What the usage line shows after the name.</param>
/// <param name="Summary">One line.</param>
/// <param name="Options">Among them <see cref="Help"/>.</param>
/// <param name="Run">Given the options, the operands and the host; returns the status.</param>
internal sealed record ClassicCommand(
    string Name, string Usage, string Summary, OptionInfo[] Options, Func<OptionValues, string[], IHost, int> Run)
{
    public static readonly OptionInfo Help = new("--help", null, "show this help") { Alias = "-h" };

    /// <summary>Whether <c>-ab</c> may mean <c>-a -b</c>, or <c>-a</c> with the value b.</summary>
    public bool BundlesFlags { get; init; } = true;

    /// <summary>For a tool whose first operand names one of its own commands, to which the rest belongs.</summary>
    public IReadOnlyList<ClassicCommand> Subcommands { get; init; } = [];

    /// <summary>The one of its options that shows the version, if the tool has one.</summary>
    public OptionInfo? Version { get; init; }

    /// <summary>The names of its options that do the work of the main command's, by the names of those.</summary>
    public IReadOnlyDictionary<string, string> Counterparts { get; init; } = new Dictionary<string, string>();

    public int Execute(string[] args, IHost host)
    {
        host.SpeakAs(Name, new Advice(this).Fit);
        (OptionValues values, string[] operands) = GetOpt.Parse(this, args);
        if (values.Has(Help))
        {
            host.PrintHelp(this);
            return 0;
        }

        if (Version is not null && values.Has(Version))
        {
            host.Print($"{Name} (Rowcast) {host.Version}\n");
            return 0;
        }

        return Run(values, operands, host);
    }

    public RowcastException Misuse(string message) =>
        RowcastException.Usage($"{message}\n'{Name} -h' lists the options.");
}
