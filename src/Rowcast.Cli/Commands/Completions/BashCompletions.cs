using Rowcast.Options;

namespace Rowcast.Cli.Commands.Completions;

/// <summary>The completion script for bash. It does not need the bash-completion package.</summary>
internal static class BashCompletions
{
    public static string Script(CompletionScope[] scopes) => $$"""
        _rowcast_words() {
          local word
          for word; do
            if [[ $word == "$current"* ]]; then COMPREPLY+=("$word"); fi
          done
        }

        _rowcast_files() {
          local file
          compopt -o filenames 2>/dev/null
          while IFS= read -r file; do COMPREPLY+=("$file"); done < <(compgen -f -- "$current")
        }

        _rowcast() {
          local IFS=' ' current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
          COMPREPLY=()

          # Bash makes three words of --to=xml.
          if [[ $current == = ]]; then
            current=
          elif [[ $previous == = ]]; then
            previous=${COMP_WORDS[COMP_CWORD - 2]}
          fi

          case "${COMP_WORDS[*]:1:COMP_CWORD-1} " in
        {{string.Join('\n', scopes.Select(Branch))}}
          esac
        }

        complete -F _rowcast rowcast

        """;

    private static string Branch(CompletionScope scope)
    {
        IEnumerable<string> values = scope.Options
            .Where(option => !option.IsFlag)
            .GroupBy(Values)
            .Select(
                same =>
                    $"        {string.Join(" | ", same.SelectMany(CompletionScope.NamesOf))}) {same.Key}return ;;\n");
        string firstWords = scope.FirstWords is []
            ? ""
            : $"      ((COMP_CWORD > {scope.Path.Length + 1})) || _rowcast_words "
                + $"{ShellWords.Join(scope.FirstWords.Select(first => first.Word))}\n";
        return $"""
                {ShellWords.Quote(scope.Prefix)}*)
                  case $previous in
            {string.Concat(values)}      esac
                  if [[ $current == -* ]]; then
                    _rowcast_words {ShellWords.Join(scope.Options.SelectMany(CompletionScope.NamesOf))}
                    return
                  fi
            {firstWords}      {(scope.TakesFiles ? "_rowcast_files " : "")};;
            """;
    }

    private static string Values(OptionInfo option) =>
        option.NamesFile
            ? "_rowcast_files; "
            : option.Choices.Count > 0 ? $"_rowcast_words {ShellWords.Join(option.Choices)}; " : "";
}
