using Rowcast.Options;
using Rowcast.Reporting;

namespace Rowcast.Classic;

/// <summary>
/// Splits arguments as GNU getopt does, which System.CommandLine cannot: flags bundled, a value attached or in the next
/// argument whatever it looks like, long names abbreviated or with <c>=</c>, and options among the operands.
/// </summary>
internal sealed class GetOpt
{
    private readonly ClassicCommand _command;
    private readonly Queue<string> _rest;
    private readonly OptionValues _values = new();

    private GetOpt(ClassicCommand command, string[] args) => (_command, _rest) = (command, new Queue<string>(args));

    public static (OptionValues Values, string[] Operands) Parse(ClassicCommand command, string[] args) =>
        new GetOpt(command, args).Parse();

    private (OptionValues, string[]) Parse()
    {
        List<string> operands = [];
        while (!_values.Has(ClassicCommand.Help) && _rest.TryDequeue(out string? word))
        {
            if (word == "--")
            {
                operands.AddRange(_rest);
                break;
            }

            if (word is not ['-', _, ..])
            {
                operands.Add(word);
                if (_command.Subcommands.Count > 0)
                {
                    operands.AddRange(_rest);
                    break;
                }
            }
            else if (word[1] == '-')
            {
                TakeLong(word);
            }
            else if (Named(word) is { } whole)
            {
                // Some tools have names of several letters after one dash.
                Take(whole, word, attached: null);
            }
            else
            {
                TakeBundle(_command.BundlesFlags ? word : throw Unknown(word));
            }
        }

        return (_values, [.. operands]);
    }

    private OptionInfo? Named(string name) =>
        Array.Find(_command.Options, option => option.Name == name || option.Alias == name);

    private void TakeLong(string word)
    {
        string[] parts = word.Split('=', 2);
        OptionInfo[] matches = Named(parts[0]) is { } exact
            ? [exact]
            : Array.FindAll(_command.Options, option => option.Name.StartsWith(parts[0], StringComparison.Ordinal));
        if (matches is not [OptionInfo option])
        {
            throw matches.Length == 0
                ? Unknown(parts[0])
                : _command.Misuse(
                    $"{VisibleText.Shorten(parts[0])} could be "
                    + $"{string.Join(" or ", matches.Select(match => match.Name))}");
        }

        Take(
            option.IsFlag && parts.Length > 1 ? throw _command.Misuse($"{option.Name} takes no value") : option,
            option.Name,
            parts.ElementAtOrDefault(1));
    }

    private void TakeBundle(string word)
    {
        for (int at = 1; at < word.Length && !_values.Has(ClassicCommand.Help); at++)
        {
            string name = $"-{word[at]}";
            OptionInfo option = Named(name) ?? throw Unknown(at == 1 ? word : name);
            Take(option, name, option.IsFlag || at + 1 == word.Length ? null : word[(at + 1)..]);
            if (!option.IsFlag)
            {
                return;
            }
        }
    }

    private void Take(OptionInfo option, string typed, string? attached) => _values.Add(
        option.Name, option.IsFlag
            ? ""
            : attached ?? (_rest.TryDequeue(out string? next)
                ? next
                : throw _command.Misuse($"{typed} needs a value: {typed} {option.ValueName}")));

    private RowcastException Unknown(string name) => _command.Misuse($"no option is named {VisibleText.Shorten(name)}");
}
