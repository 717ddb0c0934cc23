using Rowcast.Cli.Commands;
using Rowcast.Cli.Io;
using Rowcast.Options;

namespace Rowcast.Cli.Classic;

/// <summary>A command that takes an older tool's arguments and gives its bytes.</summary>
/// <param name="Name">The tool's name.</param>
/// <param name="Usage">What the usage line shows after the name.</param>
/// <param name="Summary">One line.</param>
/// <param name="Options">Among them <see cref="Help"/>.</param>
/// <param name="Run">Given the options and the operands; returns the status.</param>
internal sealed record ClassicCommand(string Name, string Usage, string Summary, OptionInfo[] Options, Func<OptionValues, string[], int> Run)
{
    public static readonly OptionInfo Help = CommandInfo.Help;

    /// <summary>Whether <c>-ab</c> may mean <c>-a -b</c>, or <c>-a</c> with the value b.</summary>
    public bool BundlesFlags { get; init; } = true;

    /// <summary>For a tool whose first operand names one of its own commands, to which the rest belongs.</summary>
    public IReadOnlyList<ClassicCommand> Subcommands { get; init; } = [];

    /// <summary>The one of its options that shows the version, if the tool has one.</summary>
    public OptionInfo? Version { get; init; }

    public int Execute(string[] args)
    {
        Messages.ProgramName = Name;
        (OptionValues values, string[] operands) = GetOpt.Parse(this, args);
        if (values.Has(Help))
        {
            Output.Print(HelpText.Of(this));
            return 0;
        }

        if (Version is not null && values.Has(Version))
        {
            Output.Print($"{Name} (Rowcast) {ConvertCommand.Version}\n");
            return 0;
        }

        return Run(values, operands);
    }

    public RowcastException Misuse(string message) => RowcastException.Usage($"{message}\n'{Name} -h' lists the options.");
}
