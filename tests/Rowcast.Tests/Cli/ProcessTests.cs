using System.Diagnostics;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Cli;

/// <summary>What needs a live process: pipes, signals and terminals.</summary>
public sealed class ProcessTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task Each_row_comes_out_while_the_input_is_still_open()
    {
        using var sandbox = new Sandbox();
        using Process process = sandbox.Start("rowcast", ["--to", "jsonl", "--arrays"]);
        await process.StandardInput.WriteAsync("a;b\r");
        foreach (string cell in (string[])["1", "2", "3", "é", "5"])
        {
            await process.StandardInput.WriteAsync($"x;{cell}\r");
            Assert.Equal($"[\"x\",\"{cell}\"]", await process.StandardOutput.ReadLineAsync().WaitAsync(Patience));
        }

        process.StandardInput.Close();
        await process.WaitForExitAsync().WaitAsync(Patience);
        Assert.Equal(0, process.ExitCode);
    }

    [Fact]
    public async Task Csvtoxml_converts_a_live_stream_from_its_first_line()
    {
        using var sandbox = new Sandbox();
        using Process process = sandbox.Start("rowcast", ["csvtoxml"]);
        await process.StandardInput.WriteAsync("1\n");
        Assert.Equal("<data>", await process.StandardOutput.ReadLineAsync().WaitAsync(Patience));
        Assert.Equal("<ln><a>1</a></ln>", await process.StandardOutput.ReadLineAsync().WaitAsync(Patience));
        process.StandardInput.Close();
        Assert.Equal("</data>\n", await process.StandardOutput.ReadToEndAsync().WaitAsync(Patience));
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("INT")]
    [InlineData("HUP")]
    public async Task A_signal_leaves_the_earlier_file_and_no_litter(string signal)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("out.xml", "earlier");

        // A test run in the background inherits ignored signals.
        using Process process = sandbox.Start("env", ["--default-signal", "rowcast", "-o", "out.xml"]);
        await process.StandardInput.WriteAsync("a,b\n" + string.Concat(Enumerable.Repeat("1,2\n", 300_000)));
        Assert.Equal(2, Directory.GetFiles(sandbox.Folder).Length);
        sandbox.Bash($"kill -{signal} {process.Id}").Succeeded();
        await process.WaitForExitAsync().WaitAsync(Patience);
        Assert.NotEqual(0, process.ExitCode);
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(sandbox.Folder))));
    }

    [Fact]
    public void At_a_terminal_the_table_is_fitted_and_nothing_else_is_sent()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("in.csv", "id,note\n1,a note that is far too long for the terminal\n2,\e[2J\n");
        string screen = sandbox.Run("script", ["-qec", "stty cols 20; rowcast in.csv", "/dev/null"]).Succeeded();
        Assert.Equal("id  note\r\n──  ────────────────\r\n 1  a note that is …\r\n 2  \\x1b[2J\r\n", screen);
    }

    [Theory]
    [InlineData("rowcast in.csv --to xlsx", "rowcast: this format is binary")]
    [InlineData("rowcast in.csv --to xlsx -o /dev/tty", "rowcast: this format is binary")]
    [InlineData("rowcast", "Usage:")]
    public void A_terminal_gets_words_and_never_a_package(string command, string expected)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("in.csv", "a,b\n1,2\n");
        Assert.Contains(expected, sandbox.Run("script", ["-qec", command, "/dev/null"]).Text);
    }

    [Fact]
    public void Pipes_that_do_not_block_lose_nothing()
    {
        using var sandbox = new Sandbox();

        // dd sets the mode of the pipes that it shares with us. The pauses leave one empty and the other full.
        const string Script = "{ echo n; sleep 1; seq 100000; } "
            + "| { dd iflag=nonblock oflag=nonblock count=0 status=none; rowcast --to csv; } "
            + "| { sleep 2; cat; } | cmp - <(echo n; seq 100000) && echo same";
        Assert.Equal("same\n", sandbox.Bash(Script).Succeeded());
    }

    [Fact]
    public void Progress_shows_at_a_terminal_once_a_run_is_long()
    {
        using var sandbox = new Sandbox();
        const string Slow =
            "{ printf 'a,b\\n1,2\\n'; until test -s .rowcast-*; do sleep 0.1; done; sleep 1.2; echo 3,4; } | TERM=xterm rowcast -o out.xml";
        Assert.Matches(@"2 rows, 12 bytes\r\e\[K\z", sandbox.Run("script", ["-qec", Slow, "/dev/null"]).Succeeded());
    }
}
