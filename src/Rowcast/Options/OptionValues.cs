using System.Globalization;
using Rowcast.Reporting;

namespace Rowcast.Options;

/// <summary>
/// The options that a user gave, as typed. A value of the wrong kind is a usage error when it is read.
/// </summary>
internal sealed class OptionValues
{
    private readonly Dictionary<string, List<string>> _values = [];
    private readonly List<(string Name, string Value)> _inOrder = [];

    /// <summary>Turns the value of an option that names a file into something to read.</summary>
    public Func<string, Input> OpenFile { get; init; } = Input.FromFile;

    /// <summary>For a command in which the order of different options matters.</summary>
    public IReadOnlyList<(string Name, string Value)> InOrder => _inOrder;

    public static T ParseChoice<T>(OptionInfo option, string text)
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];
        return Array.IndexOf(names, text.ToLowerInvariant()) is >= 0 and int index
            ? Enum.GetValues<T>()[index]
            : throw Invalid(option, text, $"one of {string.Join(", ", names)}");
    }

    public static RowcastException Invalid(OptionInfo option, string text, string expected) =>
        RowcastException.Usage($"{option.Name} needs {expected}, not {VisibleText.Quote(text)}");

    public void Add(string name, string value = "")
    {
        _values.TryAdd(name, []);
        _values[name].Add(value);
        _inOrder.Add((name, value));
    }

    public bool Has(OptionInfo option) => _values.ContainsKey(option.Name);

    public IReadOnlyList<string> All(OptionInfo option) => _values.GetValueOrDefault(option.Name) ?? [];

    public string? Text(OptionInfo option) => All(option) switch
    {
        [] => null,
        [string only] => only,
        _ => throw RowcastException.Usage($"{option.Name} is given more than once"),
    };

    /// <summary>For a command in which a later value replaces an earlier one.</summary>
    public string? Last(OptionInfo option) => All(option) is [.., string last] ? last : null;

    /// <summary>The uses of an option such as NAME=VALUE. A later one replaces an earlier one of its name.</summary>
    public Dictionary<string, string> Pairs(OptionInfo option, string expected)
    {
        Dictionary<string, string> pairs = [];
        foreach (string text in All(option))
        {
            (string name, string value) =
                text.Split('=', 2) is [string before, string after] ? (before, after) : ("", "");
            pairs[name.Trim() is [_, ..] trimmed ? trimmed : throw Invalid(option, text, expected)] = value;
        }

        return pairs;
    }

    public Input? File(OptionInfo option) => Text(option) is { } name ? OpenFile(name) : null;

    public long? Count(OptionInfo option, long least = 0, long most = long.MaxValue) => Text(option) switch
    {
        null => null,
        string text
            when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long count) && count >= least
                && count <= most =>
            count,
        string text =>
            throw Invalid(
                option,
                text,
                most >= int.MaxValue ? $"a whole number, {least} or more" : $"a whole number from {least} to {most}"),
    };

    public int? Number(OptionInfo option, int least = 0, int most = int.MaxValue) => (int?)Count(option, least, most);

    public T? Choice<T>(OptionInfo option)
        where T : struct, Enum => Text(option) is { } text ? ParseChoice<T>(option, text) : null;

    /// <summary>Refuses options that do not apply together.</summary>
    public void Exclude(OptionInfo option, params ReadOnlySpan<OptionInfo> others)
    {
        foreach (OptionInfo other in others)
        {
            if (Has(option) && Has(other))
            {
                throw RowcastException.Usage($"{other.Name} does not apply with {option.Name}");
            }
        }
    }
}
