using Rowcast.Cli.Io;
using Rowcast.Options;
using Rowcast.Reporting;

namespace Rowcast.Cli.Commands;

/// <summary>
/// The file of <c>--options</c>: an option to a line, with the rest of the line as its value. Nothing is quoted.
/// </summary>
internal sealed class OptionsFile(CommandInfo command, Input file)
{
    private readonly List<Setting> _settings = [];

    /// <summary>The settings of each file in turn, and then those of the command line.</summary>
    public static List<Setting> Merge(CommandInfo command, List<Setting> typed, string[] operands)
    {
        string[] names =
            [.. typed.Where(setting => setting.Option == CommandInfo.OptionsFile).Select(given => given.Value)];
        if (names.Contains(""))
        {
            throw OptionValues.Invalid(CommandInfo.OptionsFile, "", "a file's name");
        }

        // Refuses standard input as both the options and the data.
        Input[] files = StandardStreams.InputsNamed([.. names, .. operands.DefaultIfEmpty("-")])[..names.Length];
        List<Setting> merged = [];
        foreach (List<Setting> layer in files.Select(file => new OptionsFile(command, file).Read()).Append(typed))
        {
            HashSet<OptionInfo> replaced = [.. layer.Select(later => later.Option).Where(IsReplaced)];
            merged.RemoveAll(earlier => replaced.Contains(earlier.Option));
            merged.AddRange(layer);
        }

        return merged;
    }

    /// <summary>
    /// Gives a usage error the place of the setting that caused it, or null if that is not in a file. Such a message
    /// starts with the option's name or quotes its value.
    /// </summary>
    public static OptionsFileException? Place(string message, List<Setting> settings)
    {
        string[] words = message.Split([' ', ':'], 3);
        List<Setting> causes = settings.FindAll(setting => setting.Option.Name == words[0]);
        if (causes.Count == 0)
        {
            causes = settings.FindAll(
                setting => message.Contains(VisibleText.Quote(setting.Value), StringComparison.Ordinal));
        }
        else if (causes.Count > 1)
        {
            causes = Narrow(causes, message);
        }

        return causes is [{ File: { } name } first, ..] && causes.TrueForAll(cause => cause.File == name)
            ? new OptionsFileException(message, name, causes.Count == 1 ? first.Line : 0)
            : null;
    }

    private static bool IsReplaced(OptionInfo option) => !option.IsRepeatable || option.IsOneList;

    private static bool IsNamePart(char character) => character is not ('=' or ':') && !char.IsWhiteSpace(character);

    /// <summary>Of several uses of an option, those that hold what the message names or quotes.</summary>
    private static List<Setting> Narrow(List<Setting> uses, string message)
    {
        string subject = message.Split(':')[0][uses[0].Option.Name.Length..].Trim();
        string? quoted = message.Split('"').ElementAtOrDefault(1);
        List<Setting>[] tries =
        [
            uses.FindAll(use => use.Value.Split('=')[0].Trim().Trim('{', '}') == subject),
            uses.FindAll(use => use.Value == quoted),
            uses.FindAll(use => use.Value.Split(',', '=').Any(item => item.Trim().Trim('{', '}', '-') == quoted)),
        ];
        return Array.Find(tries, found => found.Count > 0) ?? uses;
    }

    private List<Setting> Read()
    {
        OptionInfo[] options = [.. command.Options];
        foreach ((int number, string text, bool isDamaged) in TypedLines.Of(file.ReadAll(Limits.OptionsFileSize)))
        {
            try
            {
                _settings.Add(isDamaged
                    ? throw RowcastException.Usage("this line is not in UTF-8; save the file as UTF-8")
                    : Parse(text.Trim(), options) with { File = file.Name, Line = number });
            }
            catch (RowcastException fault)
            {
                throw new OptionsFileException(fault.Diagnostic.Message, file.Name, number);
            }
        }

        return _settings;
    }

    private Setting Parse(string line, OptionInfo[] options)
    {
        if (line is not ['-', _, ..])
        {
            throw RowcastException.Usage(
                $"{VisibleText.Quote(line)} is not an option; put each option with its value on one line, "
                + "and the files to read on the command line");
        }

        string name = string.Concat(line.TakeWhile(IsNamePart));
        OptionInfo option = Array.Find(options, option => option.IsNamed(name)) ?? throw command.UnknownOption(name);
        RequireAllowed(option);
        string value = line[name.Length..] switch
        {
            "" when !option.IsFlag => throw command.MissingValue(option),
            ['=' or ':', .. string attached] => attached,
            string rest => rest.TrimStart(),
        };
        return option.IsFlag && value.Length > 0
            ? throw RowcastException.Usage($"{option.Name} takes no value; give each option or comment its own line")
            : new Setting(option, value);
    }

    private void RequireAllowed(OptionInfo option)
    {
        if (option == CommandInfo.OptionsFile)
        {
            throw RowcastException.Usage("an options file cannot name another; repeat --options on the command line");
        }

        bool hasOneValue = option is { IsFlag: false, IsRepeatable: false };
        if (hasOneValue && _settings.Find(given => given.Option == option) is { } first)
        {
            throw RowcastException.Usage($"{option.Name} is given on line {first.Line} too; keep one");
        }
    }
}
