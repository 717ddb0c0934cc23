using System.Diagnostics;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Web;

/// <summary>The site as <c>scripts/web --publish</c> writes it, served from below the top of a host.</summary>
public sealed class Site : IDisposable
{
    private readonly Sandbox _sandbox = new();
    private readonly Process _server;

    public Site()
    {
        _sandbox.Run(Repository.PathOf("scripts/web"), ["--publish", "host/some/path"]).Succeeded();
        _sandbox.Run(
            "dotnet",
            ["build", Repository.PathOf("scripts/Rowcast.Serve"), "--configuration", "Release", "--output", "server", "--disable-build-servers"])
            .Succeeded();
        _server = _sandbox.Start("dotnet", ["server/Rowcast.Serve.dll", "host", "0"]);
        Address = (_server.StandardOutput.ReadLine() ?? throw new InvalidOperationException(_server.StandardError.ReadToEnd())) + "some/path/";
    }

    public string Address { get; }

    public long GzippedSize() => _sandbox.Bash("find host -type f -exec gzip -c {} +").Bytes.Length;

    public void Dispose()
    {
        _server.Kill();
        _server.WaitForExit();
        _server.Dispose();
        _sandbox.Dispose();
    }
}
