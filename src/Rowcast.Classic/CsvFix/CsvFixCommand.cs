using Rowcast.Classic.CsvFix.Commands;
using Rowcast.Options;
using Rowcast.Reporting;

namespace Rowcast.Classic.CsvFix;

/// <summary><c>csvfix</c>, whose first argument picks one of its own commands.</summary>
internal static class CsvFixCommand
{
    /// <summary>
    /// Each command with the shortest start that tells it from all the original's others, so that no abbreviation
    /// changes its meaning.
    /// </summary>
    private static readonly (string Shortest, ClassicCommand Command)[] Table =
    [
        ("ec", EchoCommand.Info), ("ed", EditCommand.Info), ("ev", EvalCommand.Info), ("exc", ExcludeCommand.Info),
        ("fin", FindCommand.Find), ("fr", FromXmlCommand.Info), ("j", JoinCommand.Info), ("me", MergeCommand.Info),
        ("or", OrderCommand.Info), ("rem", FindCommand.Remove), ("so", SortCommand.Info), ("to", ToXmlCommand.Info),
        ("tri", TrimCommand.Info), ("uni", UniqueCommand.Info),
    ];

    public static readonly ClassicCommand Info = new(
        "csvfix",
        "COMMAND [OPTION...] [FILE...]",
        "choose, change, sort and join rows and fields, and go to and from XML",
        [ClassicCommand.Help],
        Run)
    {
        Subcommands = Array.ConvertAll(Table, entry => entry.Command),
    };

    /// <summary>
    /// One of csvfix's commands, with the flags that they all take. One that <paramref name="isForgiving"/> takes the
    /// last of a repeated flag, and under <c>-sqf</c> also quotes the fields that need it.
    /// </summary>
    public static ClassicCommand Define(
        string name, string summary, OptionInfo[] own, Action<CsvFixRun> run, bool isForgiving = false)
    {
        OptionInfo[] options = [.. own, .. CommonFlags.Options, ClassicCommand.Help];
        return new ClassicCommand($"csvfix {name}", "[OPTION...] [FILE...]", summary, options, Start)
        {
            BundlesFlags = false,
        };

        int Start(OptionValues values, string[] files, IHost host)
        {
            if (!isForgiving && Array.Find(options, IsRepeatedInVain) is { } repeated)
            {
                throw RowcastException.Usage($"{repeated.Name} is given more than once");
            }

            run(new CsvFixRun(values, files, host, isForgiving));
            return 0;

            bool IsRepeatedInVain(OptionInfo option) => !option.IsRepeatable && values.All(option).Count > 1;
        }
    }

    private static int Run(OptionValues values, string[] operands, IHost host)
    {
        if (operands is [] or ["help" or "usage"])
        {
            host.PrintHelp(Info);
            return 0;
        }

        return operands is ["help" or "usage", string name, ..]
            ? Named(name).Execute([ClassicCommand.Help.Name], host)
            : Named(operands[0]).Execute(operands[1..], host);
    }

    private static ClassicCommand Named(string name)
    {
        foreach ((string shortest, ClassicCommand command) in Table)
        {
            if (name.Length >= shortest.Length && NameOf(command).StartsWith(name, StringComparison.Ordinal))
            {
                return command;
            }
        }

        string names = string.Join(", ", Info.Subcommands.Select(NameOf));
        throw RowcastException.Usage($"there is no command {VisibleText.Quote(name)} here; use one of {names}");
    }

    private static string NameOf(ClassicCommand command) => command.Name.Split(' ')[1];
}
