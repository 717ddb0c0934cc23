using System.Text;
using System.Text.RegularExpressions;

namespace Rowcast.Validation;

/// <summary>Measures the declarations in one file of a DTD, on their way to the parser.</summary>
/// <param name="entities">The parameter entities so far, which all the files share.</param>
/// <param name="refuse">Gives the exception for a model that is past a limit.</param>
internal sealed partial class DtdModels(Dictionary<string, ModelSize> entities, Func<string, Exception> refuse)
{
    /// <summary>From a &lt; to where the text has got; empty between declarations.</summary>
    private readonly StringBuilder _markup = new();
    private char _quote;
    private bool _isPastDtd;

    private bool IsInComment => _markup.Length >= 4 && _markup[1] == '!' && _markup[2] == '-';

    private bool IsInInstruction => _markup.Length >= 2 && _markup[1] == '?';

    public void Read(ReadOnlySpan<char> text)
    {
        for (int at = 0; at < text.Length && !_isPastDtd; at++)
        {
            Read(text[at]);
        }
    }

    [GeneratedRegex("""\A<!(?:ELEMENT\s|ENTITY\s+%\s+(?<entity>\S+)\s+["'])""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"[()|,]|%[^\s%;]+;")]
    private static partial Regex Token();

    private void Read(char character)
    {
        if (_markup.Length == 0 && character != '<')
        {
            return;
        }

        _isPastDtd = _markup.Length == 1 && character is not ('!' or '?');
        _markup.Append(character);
        if (IsInComment || IsInInstruction)
        {
            bool ends =
                character == '>' && (IsInComment ? _markup[^2] == '-' && _markup[^3] == '-' : _markup[^2] == '?');
            _markup.Length = ends ? 0 : _markup.Length;
        }
        else if (_quote != 0)
        {
            _quote = character == _quote ? '\0' : _quote;
        }
        else if (character is '"' or '\'')
        {
            _quote = character;
        }
        else if (character is '>' or '[')
        {
            Measure(_markup.ToString());
            _markup.Clear();
        }
    }

    private void Measure(string markup)
    {
        if (Declaration().Match(markup) is not { Success: true } declaration)
        {
            return;
        }

        // Each name but the first follows a connector.
        Group entity = declaration.Groups["entity"];
        var size = new ModelSize(0, entity.Success ? 0 : 1);
        int depth = 0;
        foreach (ValueMatch token in Token().EnumerateMatches(markup))
        {
            char kind = markup[token.Index];
            depth += kind == '(' ? 1 : kind == ')' ? -1 : 0;
            ModelSize inner = kind == '%'
                ? entities.GetValueOrDefault(markup.Substring(token.Index + 1, token.Length - 2))
                : new(0, kind is '|' or ',' ? 1 : 0);
            size = size.With(inner with { Depth = depth + inner.Depth });
        }

        // An entity that holds whole declarations is held to the limits where it stands.
        if ((!entity.Success || markup.Contains("<!ELEMENT", StringComparison.Ordinal)) && size.Excess is { } excess)
        {
            throw refuse(excess);
        }

        entities.TryAdd(entity.Value, size);
    }
}
