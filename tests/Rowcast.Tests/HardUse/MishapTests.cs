using System.Diagnostics;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.HardUse;

/// <summary>Full disks, closed folders, signals and closed pipes. After each, the earlier output is whole and nothing else is there.</summary>
public sealed class MishapTests : IDisposable
{
    /// <summary>The portable runtime keeps its compiled code in a file unless told not to, and that file would meet the limit first.</summary>
    private const string SmallDisk = "export DOTNET_EnableWriteXorExecute=0; ulimit -f 16;";

    private const string Rows = "{ echo a,b; seq -f '%g,x' 200000; }";

    /// <summary>More than a sort keeps in memory.</summary>
    private const string Flood = "{ echo a,b; yes \"1,$(printf %020000d 0)\" | head -n 14000; }";

    private readonly Sandbox _sandbox = new();

    public MishapTests() => _sandbox.Bash("mkdir out tmp; echo earlier > out/doc").Succeeded();

    [Theory]
    [InlineData("xml")]
    [InlineData("xlsx")]
    public void A_full_disk_is_reported(string format)
    {
        AssertRefused(
            "out/doc: cannot be written: the file would be larger than is allowed here", $"{SmallDisk} {Rows} | rowcast --to {format} -o out/doc");
        AssertRefused("/dev/full: cannot be written: no space left on device", $"{Rows} | rowcast --to {format} -o /dev/full");
    }

    [Theory]
    [InlineData("xml")]
    [InlineData("xlsx")]
    public void A_read_only_folder_is_reported(string format)
    {
        string unprivileged = Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override" : "";
        AssertRefused(
            "out/doc: cannot be written: permission denied",
            $"chmod a-w out; trap 'chmod u+w out' EXIT; {Rows} | {unprivileged} rowcast --to {format} -o out/doc");
    }

    [Fact]
    public void A_name_that_cannot_be_taken_at_the_end_is_reported() => AssertRefused(
        "out/new: cannot be written",
        $"trap 'rmdir out/new' EXIT; {{ {Rows}; mkdir out/new; }} | rowcast --to xml -o out/new");

    [Fact]
    public void Running_out_of_memory_is_reported() => AssertRefused(
        "rowcast: there is not enough memory",
        "{ echo a; head -c 60M /dev/zero | tr '\\0' x; } 2>/dev/null "
        + "| DOTNET_GCHeapHardLimit=0x4000000 rowcast --max-record-size 1GB --to xml -o out/doc");

    [Fact]
    public void A_sort_with_nowhere_to_spill_says_so()
    {
        const string Sort = "rowcast --sort a --to csv -o out/doc";
        AssertRefused("(TMPDIR names another folder): the file would be larger", $"{SmallDisk} {Flood} | {Sort}");
        AssertRefused("(TMPDIR names another folder): no such", $"{Flood} | TMPDIR=missing {Sort}");
    }

    [Theory]
    [InlineData(Rows, "--to xml")]
    [InlineData(Rows, "--to xlsx")]
    [InlineData(Flood, "--to csv --sort a")]
    public void A_closed_pipe_ends_the_run_quietly(string rows, string options)
    {
        Outcome outcome = Run($"{rows} 2>/dev/null | rowcast {options} | head -c 1 >/dev/null; exit ${{PIPESTATUS[1]}}");
        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        AssertUntouched();
    }

    [Theory]
    [InlineData("INT", 130, "--to xlsx", 100)]
    [InlineData("TERM", 143, "--to xlsx", 100)]
    [InlineData("TERM", 143, "--to csv --sort a", 14_000)]
    public void A_signal_ends_the_run(string signal, int status, string options, int rows)
    {
        // A test run in the background inherits ignored signals.
        using Process process = _sandbox.Start(
            "env", ["--default-signal", "TMPDIR=tmp", "DOTNET_EnableDiagnostics=0", "rowcast", "-o", "out/doc", .. options.Split(' ')]);
        byte[] row = System.Text.Encoding.UTF8.GetBytes($"a,{new string('b', 20_000)}\n");
        for (int index = 0; index < rows; index++)
        {
            process.StandardInput.BaseStream.Write(row);
        }

        Assert.Equal(2, Directory.GetFiles(_sandbox.PathOf("out")).Length);
        _sandbox.Bash($"kill -{signal} {process.Id}").Succeeded();
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(1)));
        Assert.Equal(status, process.ExitCode);
        AssertUntouched();
    }

    public void Dispose() => _sandbox.Dispose();

    private Outcome Run(string script) => _sandbox.Bash($"export TMPDIR=tmp DOTNET_EnableDiagnostics=0; {script}");

    private void AssertRefused(string message, string script)
    {
        Outcome outcome = Run(script);
        Assert.Contains(message, outcome.Errors);
        Assert.Equal(1, outcome.Status);
        AssertUntouched();
    }

    private void AssertUntouched() =>
        Assert.Equal("earlier\n", File.ReadAllText(Assert.Single(Directory.GetFiles(_sandbox.Folder, "*", SearchOption.AllDirectories))));
}
