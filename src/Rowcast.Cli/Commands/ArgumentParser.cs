using System.CommandLine;
using System.CommandLine.Parsing;
using Rowcast.Cli.Io;
using Rowcast.Options;
using Rowcast.Rows;

namespace Rowcast.Cli.Commands;

/// <summary>Splits a command line into options and operands, by a command's definition.</summary>
internal static class ArgumentParser
{
    // Bundling would read "--sort -total" as -t and more, and a response file would take over a name that starts with "@".
    private static readonly ParserConfiguration Configuration = new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null };

    public static (OptionValues Values, string[] Operands) Parse(CommandInfo command, string[] args)
    {
        var operands = new Argument<string[]>("files");

        // The parser would drop a first operand that equals the command's name, so that name is one no file can have.
        var parser = new Command("\0") { operands };
        (OptionInfo Info, Option Option)[] options = [.. command.Options.Select(info => (info, Define(info)))];
        Array.ForEach(options, option => parser.Add(option.Option));
        ParseResult result = parser.Parse(args, Configuration);

        int afterEnd = result.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Count();
        string[] words = [.. result.GetResult(operands)?.Tokens.Select(token => token.Value) ?? []];
        if (words.SkipLast(afterEnd).FirstOrDefault(word => word is ['-', _, ..]) is { } unknown)
        {
            string name = unknown.Split('=')[0];
            throw Usage(
                command, $"no option is named {VisibleText.Shorten(name)}{Spelling.Suggest(name, options.Select(option => option.Info.Name))}");
        }

        var values = new OptionValues { OpenFile = StandardStreams.InputNamed };
        foreach ((OptionInfo info, Option option) in options)
        {
            if (result.GetResult(option) is { Implicit: false } given)
            {
                AddValues(command, info, given, values);
            }
        }

        return result.Errors is [ParseError error, ..] ? throw Usage(command, VisibleText.Of(error.Message)) : (values, words);
    }

    private static Option Define(OptionInfo info)
    {
        string[] aliases = info.Alias is null ? [] : [info.Alias];
        return info.IsFlag
            ? new Option<bool>(info.Name, aliases) { Arity = ArgumentArity.Zero }
            : new Option<string[]>(info.Name, aliases) { Arity = ArgumentArity.ZeroOrMore };
    }

    private static void AddValues(CommandInfo command, OptionInfo info, OptionResult given, OptionValues values)
    {
        if (info.IsFlag)
        {
            values.Add(info.Name);
            return;
        }

        if (given.Tokens.Count < given.IdentifierTokenCount)
        {
            throw Usage(command, $"{info.Name} needs a value: {info.Name} {info.ValueName}");
        }

        foreach (Token token in given.Tokens)
        {
            values.Add(info.Name, token.Value);
        }
    }

    private static RowcastException Usage(CommandInfo command, string message) =>
        RowcastException.Usage($"{message}\n'{command.FullName} --help' lists the options.");
}
