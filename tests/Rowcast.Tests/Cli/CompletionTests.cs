using Rowcast.Tests.Support;

namespace Rowcast.Tests.Cli;

public sealed class CompletionTests
{
    private const string AskBash = """
        source <(rowcast completions bash)
        for line; do
          read -ra COMP_WORDS <<<"${line//=/ = }"
          [[ $line != *' ' ]] || COMP_WORDS+=('')
          COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          _rowcast
          (IFS='|'; echo "${COMPREPLY[*]}")
        done
        """;

    private const string AskFish = """
        rowcast completions fish | source
        for line in $argv
            echo (complete -C $line | string split -f1 \t | string replace -r '.*=' '' | string join '|')
        end
        """;

    // Zsh completes only in its line editor, so one runs on a terminal of its own and notes each match that it is given.
    private const string AskZsh = """
        mkdir ../functions && rowcast completions zsh >../functions/_rowcast
        cat >../setup <<'SETUP'
        fpath=(${PWD:h}/functions $fpath)
        autoload compinit && compinit -u -D
        compadd() {
          local -a matches
          if [[ ${@[1,(i)(-|--)]} != *-[OAD]\ * ]]; then
            builtin compadd -O matches "$@"
            offered+=(${(Q)matches})
          fi
          builtin compadd "$@"
        }
        ask() {
          local -aU offered
          zle complete-word
          print -r -- ${(j:|:)offered} >>../answers
          BUFFER=
        }
        unsetopt auto_list
        zle -N ask && bindkey '^I' ask
        SETUP
        zmodload zsh/zpty
        zpty shell 'TERM=xterm zsh -f -i'
        zpty -w shell 'source ../setup; PS1=rea""dy'
        zpty -r shell seen '*ready*'
        zpty -w shell "$(printf '%s\t' "$@")exit"
        zpty -r shell >/dev/null
        cat ../answers
        """;

    private static readonly (string Line, string Offers)[] Cases =
    [
        ("rowcast ins", "inspect"),
        ("rowcast csv2", "csv2latex|csv2odf"),
        ("rowcast ord", "orders of May.csv|orders.csv"),
        ("rowcast orders.csv insp", ""),
        ("rowcast orders.csv --templ", "--template"),
        ("rowcast orders.csv --to js", "json|json-seq|jsonl"),
        ("rowcast orders.csv -t x", "xlsx|xml"),
        ("rowcast orders.csv --to=x", "xlsx|xml"),
        ("rowcast orders.csv --empty ", "element|nil|omit"),
        ("rowcast orders.csv --root ", ""),
        ("rowcast orders.csv --schema sh", "shop.xsd"),
        ("rowcast validate --load", "--load-external"),
        ("rowcast validate --templ", ""),
        ("rowcast validate --json sh", "shop.xsd"),
        ("rowcast completions ", "bash|fish|zsh"),
        ("rowcast csv2odf --csv", "--csv-encoding"),
        ("rowcast csvfix to_", "to_xml"),
        ("rowcast csvfix sort -sm", "-smq"),
        ("rowcast csvfix sort sh", "shop.xsd"),
    ];

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void The_shell_offers_commands_options_choices_and_files(string shell)
    {
        string script = shell switch { "bash" => AskBash, "zsh" => AskZsh, _ => AskFish };
        using var sandbox = new Sandbox();
        Array.ForEach(["orders.csv", "orders of May.csv", "shop.xsd"], name => sandbox.Write(name, ""));

        Outcome outcome = sandbox.Run(shell, [sandbox.Write("../ask", script), .. Cases.Select(example => example.Line)]);

        IEnumerable<string> offers = outcome.Succeeded().Split('\n').Select(line => string.Join('|', line.Split('|').Order(StringComparer.Ordinal)));
        Assert.Equal("", outcome.Errors);
        Assert.Equal(Cases, Cases.Select(example => example.Line).Zip(offers));
    }
}
