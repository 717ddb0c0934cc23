using Rowcast.Options;
using Rowcast.Reporting;

namespace Rowcast.Classic.CsvFix;

/// <summary><c>csvfix</c>, whose first argument picks one of its own commands.</summary>
internal static class CsvFixCommand
{
    /// <summary>
    /// Two letters tell each of these from all the original's other commands, so no abbreviation changes its meaning.
    /// </summary>
    private const int ShortestName = 2;

    public static readonly ClassicCommand Info = new(
        "csvfix",
        "COMMAND [OPTION...] [FILE...]",
        "to and from XML, and computing, sorting, merging and editing fields",
        [ClassicCommand.Help],
        Run)
    {
        Subcommands =
        [
            ToXmlCommand.Info, FromXmlCommand.Info, EvalCommand.Info, SortCommand.Info, MergeCommand.Info,
            EditCommand.Info,
        ],
    };

    /// <summary>One of csvfix's commands, with the flags that they all take.</summary>
    public static ClassicCommand Define(
        string name, string summary, OptionInfo[] own, Func<OptionValues, string[], IHost, int> run) =>
        new(
            $"csvfix {name}",
            "[OPTION...] [FILE...]",
            summary,
            [.. own, .. CommonFlags.Options, ClassicCommand.Help],
            run) { BundlesFlags = false };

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

    private static ClassicCommand Named(string name) =>
        Info.Subcommands.FirstOrDefault(
            command =>
                name.Length >= ShortestName && command.Name.StartsWith($"csvfix {name}", StringComparison.Ordinal))
        ?? throw RowcastException.Usage(
            $"there is no command {VisibleText.Quote(name)} here; "
                + $"use one of {string.Join(", ", Info.Subcommands.Select(command => command.Name.Split(' ')[1]))}");
}
