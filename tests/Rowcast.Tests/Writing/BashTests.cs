using CsCheck;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing;

/// <summary>Bash itself reads the lines back.</summary>
public sealed class BashTests
{
    private static readonly Gen<string> Hostile = Gen.OneOf(
        Awkward.Text, Awkward.From(
            ["$(touch ran)", "`touch ran`", "${x}", "!!", "'", "\\", "\u0001", "\u007F", "\e", "\v", "é\\", "\n", ";", "*", "~", ")"]));

    [Theory]
    [InlineData("rowcast in.csv --delimiter , --escape none --keep-empty --to bash", "\"$a\" \"$b\"")]
    [InlineData("rowcast in.csv --delimiter , --escape none --keep-empty --to bash --arrays --prefix my_", "\"${my_ROW[@]}\"")]
    [InlineData("rowcast csvprintf -bi -f in.csv", "\"$a\" \"$b\"")]
    [InlineData("rowcast csvprintf -bn -f in.csv", "\"${ROW[@]}\"")]
    public void Eval_gives_each_cell_back_and_runs_nothing(string command, string variables)
    {
        using var sandbox = new Sandbox();
        string[][] rows = Hostile.Array[2].Array[1500].Generate(new PCG(1, 3), null, out _);
        sandbox.Write("in.csv", Cast.Csv([["a", "b"], .. rows]));
        string printed = sandbox.Bash($"set -euo pipefail; {command} | while read -r line; do eval \"$line\"; printf '%s\\0' {variables}; done")
            .Succeeded();
        Assert.Equal(rows.SelectMany(row => row), printed.Split('\0')[..^1]);
        Assert.False(File.Exists(sandbox.PathOf("ran")));
    }

    [Fact]
    public void Any_names_give_one_variable_each()
    {
        using var sandbox = new Sandbox();
        string[] names = Hostile.Array[300].Generate(new PCG(1, 5), null, out _);
        sandbox.Write("out.sh", Cast.To(new BashFormat(), Cast.Csv([names, names.Select(_ => "from-the-file")]), Cast.PlainCsv).Bytes);
        Assert.Equal("300\n", sandbox.Bash("set -e; . ./out.sh; set | grep -c '^[A-Za-z0-9_]*=from-the-file$'").Succeeded());
        Assert.False(File.Exists(sandbox.PathOf("ran")));
    }

    [Fact]
    public void No_variable_that_bash_itself_sets_can_be_assigned()
    {
        using var sandbox = new Sandbox();
        string[] own = [.. sandbox.Bash("env -i bash --norc -c 'compgen -v'").Succeeded().Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(name => name != "_")];
        Assert.Contains("IFS", own);
        string[] names = [.. own, "LD_PRELOAD", "BASH-ENV", "kept"];
        Assert.Equal(" kept='1'\n", Cast.To(new BashFormat(), Cast.Csv([names, names.Select(_ => "1")]), Cast.PlainCsv).Text);
    }

    [Fact]
    public void A_nul_is_replaced_with_a_warning()
    {
        Converted converted = Cast.To(new BashFormat(), "a\nx\0y\n", Cast.PlainCsv);
        Assert.Equal("a='x\uFFFDy'\n", converted.Text);
        Assert.Equal(["unwritable-character"], converted.Codes);
    }
}
