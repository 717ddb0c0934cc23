using CsCheck;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing;

/// <summary>Shells other than bash read the lines back.</summary>
public sealed class PosixShellTests
{
    private const string Convert = "rowcast in.csv --delimiter , --escape none --keep-empty --skip 0 --quiet";

    private static readonly Gen<string> Hostile = Awkward.From(
    [
        "'; touch ran #", "$(touch ran)", "`touch ran`", "'", "\\'", "\"", "\\", ")", "%s", "-n", "\\c", "!!", "~", "*",
        " ", "\t", "\n", "\r\n", "\u0001", "\u007F", "\e", "7", "é", "😀", "word",
    ]);

    public static TheoryData<string> Shells =>
        ["bash", "bash --posix", "dash", "busybox sh", "zsh", "ksh93", "mksh", "yash"];

    [Theory]
    [MemberData(nameof(Shells))]
    public void Each_cell_comes_back_and_nothing_runs(string shell)
    {
        using var sandbox = new Sandbox();
        string[][] rows = Save(sandbox, Hostile.Select(cell => cell.EndsWith('\n') ? cell + "." : cell));
        sandbox.Write("loop", """while read -r line; do eval "$line"; printf '%s\036' "$a" "$b"; done""");
        foreach (string format in (string[])["--to bash", @"--printf 'a=%q b=%q\n'"])
        {
            string printed = sandbox.Bash($"{Convert} {format} | {shell} loop").Succeeded();
            Assert.Equal(rows.SelectMany(row => row), printed.Split('\u001E')[..^1]);
        }

        Assert.False(File.Exists(sandbox.PathOf("ran")));
    }

    [Theory]
    [MemberData(nameof(Shells))]
    public void What_a_shell_may_not_know_is_harmless(string shell)
    {
        using var sandbox = new Sandbox();
        string[][] rows = Save(sandbox, Hostile);
        sandbox.Write("each", """while read -r line; do (eval "$line") 2>/dev/null; echo; done <arrays.sh""");

        sandbox.Bash($"{Convert} -o vars.sh && {shell} -c '. ./vars.sh'").Succeeded();
        string printed = sandbox.Bash($"{Convert} --arrays -o arrays.sh && {shell} each").Succeeded();

        Assert.Equal(new string('\n', rows.Length), printed);
        Assert.False(File.Exists(sandbox.PathOf("ran")));
    }

    private static string[][] Save(Sandbox sandbox, Gen<string> cell)
    {
        string[][] rows = cell.Array[2].Array[200].Generate(new PCG(1, 3), null, out _);
        sandbox.Write("in.csv", Cast.Csv([["a", "b"], .. rows]));
        return rows;
    }
}
