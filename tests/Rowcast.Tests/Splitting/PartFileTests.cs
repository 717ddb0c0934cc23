using Rowcast.Tests.Support;

namespace Rowcast.Tests.Splitting;

/// <summary>Many files at once. After a mishap the earlier ones are whole, and nothing else is there.</summary>
public sealed class PartFileTests : IDisposable
{
    private const string Split = "rowcast --split-by k -o 'out/{k}/doc.csv'";

    private readonly Sandbox _sandbox = new();

    public PartFileTests() => _sandbox.Bash("mkdir -p out/1; echo earlier > out/1/doc.csv").Succeeded();

    [Fact]
    public void Many_keys_need_few_descriptors() => Assert.Equal(
        "5000\nk,n\n77,77\n77,5077\n",
        _sandbox.Bash(
            "ulimit -n 64; { echo k,n; seq 10000 | awk '{print $1 % 5000 \",\" $1}'; } "
            + $"| {Split}; ls out | wc -l; tr -d '\\r' < out/77/doc.csv").Succeeded());

    [Fact]
    public void A_full_disk_at_a_later_part_replaces_nothing()
    {
        Outcome outcome = _sandbox.Bash(
            "export DOTNET_EnableWriteXorExecute=0; ulimit -f 16; "
            + $"{{ echo k,n; echo 1,1; echo 2,2; seq -f '3,%g' 20000; }} | {Split}");

        Assert.Contains("out/3/doc.csv: cannot be written", outcome.Errors, StringComparison.Ordinal);
        AssertUntouched();
    }

    [Fact]
    public void A_signal_among_the_parts_replaces_nothing()
    {
        Outcome outcome = _sandbox.Bash(
            $"{{ echo k; seq 300000; }} > in.csv; {Split} in.csv & "
            + "until [ -d out/50 ] || ! kill -0 $!; do sleep 0.01; done; kill -TERM $!; wait $!");

        Assert.Equal(143, outcome.Status);
        AssertUntouched();
    }

    public void Dispose() => _sandbox.Dispose();

    private void AssertUntouched() =>
        Assert.Equal("out\nout/1\nout/1/doc.csv\nearlier\n", _sandbox.Bash("find out; cat out/1/doc.csv").Succeeded());
}
