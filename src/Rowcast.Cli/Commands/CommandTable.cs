using Rowcast.Classic;
using Rowcast.Cli.Io;
using Rowcast.Options;

namespace Rowcast.Cli.Commands;

/// <summary>The one table of commands, and the choice among them.</summary>
internal static class CommandTable
{
    public static readonly CommandInfo[] Subcommands =
        [InspectCommand.Info, ValidateCommand.Info, CompletionsCommand.Info, ManualCommand.Info];

    public static int Run(string[] args)
    {
        if (ClassicCommands.Find(CalledName()) is { } linked)
        {
            return linked.Execute(args, new ClassicHost());
        }

        if (args is [string first, ..] && ClassicCommands.Find(first) is { } classic)
        {
            return classic.Execute(args[1..], new ClassicHost());
        }

        CommandInfo? named = Array.Find(Subcommands, command => args.Length > 0 && command.Name == args[0]);
        CommandInfo command = named ?? ConvertCommand.Info;
        (List<Setting> settings, string[] operands) = ArgumentParser.Parse(command, named is null ? args : args[1..]);

        // With nothing to read but the keyboard, a bare "rowcast" is a question.
        if (args.Length == 0 && StandardStreams.InputIsTerminal)
        {
            settings.Add(new Setting(CommandInfo.Help, ""));
        }

        return Has(settings, CommandInfo.OptionsFile) && !Has(settings, CommandInfo.Help)
            ? RunWithOptionsFiles(command, settings, operands)
            : Run(command, settings, operands);
    }

    private static bool Has(List<Setting> settings, OptionInfo option) =>
        settings.Exists(setting => setting.Option.Name == option.Name);

    private static int RunWithOptionsFiles(CommandInfo command, List<Setting> typed, string[] operands)
    {
        List<Setting> settings = OptionsFile.Merge(command, typed, operands);
        try
        {
            return Run(command, settings, operands);
        }
        catch (RowcastException fault)
            when (fault.IsUsageError && OptionsFile.Place(fault.Diagnostic.Message, settings) is { } placed)
        {
            throw placed;
        }
    }

    private static int Run(CommandInfo command, List<Setting> settings, string[] operands)
    {
        if (Has(settings, CommandInfo.Help))
        {
            Output.Print(HelpText.Of(command));
            return 0;
        }

        var values = new OptionValues { OpenFile = StandardStreams.InputNamed };
        foreach ((OptionInfo option, string value, _, _) in settings)
        {
            values.Add(option.Name, option.NamesFile && value.Length == 0
                ? throw OptionValues.Invalid(option, value, "a file's name")
                : value);
        }

        return command.Run(values, operands);
    }

    /// <summary>The name of the link by which the program was started.</summary>
    private static string CalledName()
    {
        // Outside a native build the runtime puts the assembly's path first, and only Linux keeps the original.
        const string Original = "/proc/self/cmdline";
        string path = Environment.GetCommandLineArgs()[0];
        bool isHidden = path.EndsWith(".dll", StringComparison.Ordinal) && File.Exists(Original);
        return Path.GetFileNameWithoutExtension(isHidden ? File.ReadAllText(Original).Split('\0')[0] : path);
    }
}
