using System.CommandLine;
using System.CommandLine.Parsing;
using Rowcast.Options;
using Rowcast.Reporting;

namespace Rowcast.Cli.Commands;

/// <summary>Splits a command line into options and operands, by a command's definition.</summary>
internal static class ArgumentParser
{
    /// <summary>
    /// Goes before the user's words as an operand. The parser would take a first word in brackets for a directive, and
    /// drop one that is the command's name.
    /// </summary>
    private const string Lead = "lead";

    // Bundling would read "--sort -total" as -t and more, and a response file would take over a name that starts with
    // "@".
    private static readonly ParserConfiguration Configuration =
        new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null };

    public static (List<Setting> Settings, string[] Operands) Parse(CommandInfo command, string[] args)
    {
        var operands = new Argument<string[]>("files");
        var parser = new Command("rowcast") { operands };

        // Teaching the parser a hundred options that are not used would take a twentieth of a short run.
        OptionInfo[] known = [.. command.Options.Where(option => Array.Exists(args, word => MayName(word, option)))];
        Option[] options = Array.ConvertAll(known, Define);
        Array.ForEach(options, parser.Add);
        ParseResult result = parser.Parse(Respell(command, known, args), Configuration);

        List<Token> tokens = [.. result.Tokens];
        int end = tokens.FindIndex(token => token.Type == TokenType.DoubleDash);
        int afterEnd = end < 0 ? 0 : tokens.Count - end - 1;
        string[] words = Array.ConvertAll([.. result.GetResult(operands)!.Tokens], token => token.Value)[1..];
        if (Array.Find(words[..Math.Max(0, words.Length - afterEnd)], word => word is ['-', _, ..]) is { } unknown)
        {
            throw command.UnknownOption(unknown.Split('=')[0]);
        }

        List<Setting> settings = [];
        for (int index = 0; index < options.Length; index++)
        {
            if (result.GetResult(options[index]) is { Implicit: false } given)
            {
                AddSettings(command, known[index], given, settings);
            }
        }

        return result.Errors is [ParseError error, ..]
            ? throw command.Misuse(VisibleText.Of(error.Message))
            : (settings, words);
    }

    private static bool MayName(string word, OptionInfo option) =>
        word.StartsWith(option.Name, StringComparison.Ordinal)
        || (option.Alias is { } alias && word.StartsWith(alias, StringComparison.Ordinal));

    private static Option Define(OptionInfo info)
    {
        string[] aliases = info.Alias is null ? [] : [info.Alias];
        return info.IsFlag
            ? new Option<bool>(info.Name, aliases) { Arity = ArgumentArity.Zero }
            : new Option<string[]>(info.Name, aliases) { Arity = ArgumentArity.ZeroOrMore };
    }

    /// <summary>
    /// Rewrites the words that the parser misreads. After <c>--caption=</c> it would take the next word for the value,
    /// in <c>--strict=no</c> it would take "no" for a file, and in <c>--sort -t</c> the column for an option.
    /// </summary>
    private static List<string> Respell(CommandInfo command, OptionInfo[] known, string[] args)
    {
        List<string> words = [Lead];
        int at = 0;
        for (; at < args.Length && args[at] != "--"; at++)
        {
            string word = args[at];
            int mark = word.AsSpan().IndexOfAny('=', ':');
            (string name, string? attached) = mark < 0 ? (word, null) : (word[..mark], word[(mark + 1)..]);
            switch (Array.Find(known, option => option.IsNamed(name)), attached)
            {
                case ({ IsFlag: true } flag, { Length: > 0 }):
                    throw command.Misuse($"{flag.Name} takes no value");
                case ({ IsFlag: false }, ""):
                    words.AddRange(name, "");
                    break;
                case ({ IsOneList: true }, null) when at + 1 < args.Length && args[at + 1] is ['-', not '-', ..]:
                    words.Add($"{name}={args[++at]}");
                    break;
                default:
                    words.Add(word);
                    break;
            }
        }

        words.AddRange(args.AsSpan(at));
        return words;
    }

    private static void AddSettings(CommandInfo command, OptionInfo info, OptionResult given, List<Setting> settings)
    {
        if (info.IsFlag)
        {
            settings.Add(new Setting(info, ""));
            return;
        }

        if (given.Tokens.Count < given.IdentifierTokenCount)
        {
            throw command.MissingValue(info);
        }

        foreach (Token token in given.Tokens)
        {
            settings.Add(new Setting(info, token.Value));
        }
    }
}
