using Rowcast.Options;

namespace Rowcast.Cli.Commands.Completions;

/// <summary>The completion script for zsh, which works both sourced and as a file in <c>fpath</c>.</summary>
internal static class ZshCompletions
{
    public static string Script(CompletionScope[] scopes) => $$"""
        #compdef rowcast

        _rowcast() {
          local -a first specs
          local depth found=$compstate[nmatches]
          case "${(j: :)words[2,CURRENT-1]} " in
        {{string.Join('\n', scopes.Select(Branch))}}
          esac

          shift $depth words
          ((CURRENT -= depth))
          if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then
            _describe command first
          fi
          _arguments -S : $specs
          ((compstate[nmatches] > found))
        }

        if [[ $funcstack[1] == _rowcast ]]; then
          _rowcast "$@"
        else
          compdef _rowcast rowcast
        fi

        """;

    private static string Branch(CompletionScope scope)
    {
        IEnumerable<string> specs = scope.Options.SelectMany(Specs).Append(scope.TakesFiles ? "*:file:_files" : "*: :");
        return $"""
                {ShellWords.Quote(scope.Prefix)}*)
                  depth={scope.Path.Length}
                  first=({ShellWords.Join(scope.FirstWords.Select(first => $"{first.Word}:{first.Summary}".TrimEnd(':')))})
                  specs=(
                    {string.Join("\n        ", specs.Select(ShellWords.Quote))}
                  ) ;;
            """;
    }

    private static IEnumerable<string> Specs(OptionInfo option)
    {
        string action = option.NamesFile
            ? "_files"
            : option.Choices.Count > 0 ? $"({Escape(ShellWords.Join(option.Choices))})" : " ";
        string value = option.ValueName is { } valueName ? $":{Escape(valueName)}:{action}" : "";
        foreach (string name in CompletionScope.NamesOf(option))
        {
            string equals = !option.IsFlag && name is ['-', '-', ..] ? "=" : "";
            yield return $"{(option.IsRepeatable ? "*" : "")}{name}{equals}[{Escape(option.Summary)}]{value}";
        }
    }

    /// <summary>Hides the marks that divide a specification of <c>_arguments</c>.</summary>
    private static string Escape(string text) =>
        string.Concat(text.Select(letter => letter is '\\' or '[' or ']' or ':' ? $@"\{letter}" : $"{letter}"));
}
