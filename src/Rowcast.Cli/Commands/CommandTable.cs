using Rowcast.Cli.Io;
using Rowcast.Options;

namespace Rowcast.Cli.Commands;

/// <summary>The one table of commands, and the choice among them.</summary>
internal static class CommandTable
{
    public static readonly CommandInfo[] Subcommands = [InspectCommand.Info];

    public static int Run(string[] args)
    {
        CommandInfo? named = Array.Find(Subcommands, command => args.Length > 0 && command.Name == args[0]);
        CommandInfo command = named ?? ConvertCommand.Info;
        (OptionValues values, string[] operands) = ArgumentParser.Parse(command, named is null ? args : args[1..]);

        // With nothing to read but the keyboard, a bare "rowcast" is a question.
        if (values.Has(CommandInfo.Help) || (args.Length == 0 && StandardStreams.InputIsTerminal))
        {
            Output.Print(HelpText.Of(command));
            return 0;
        }

        return command.Run(values, operands);
    }
}
