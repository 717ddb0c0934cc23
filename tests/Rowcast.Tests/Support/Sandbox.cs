using System.Diagnostics;
using System.Text;

namespace Rowcast.Tests.Support;

/// <summary>What a finished program did.</summary>
internal sealed record Outcome(int Status, byte[] Bytes, string Errors)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    /// <summary>Standard output, after asserting that the status was 0.</summary>
    public string Succeeded()
    {
        Assert.True(Status == 0, $"status {Status}: {Errors}\n{Text[Math.Max(0, Text.Length - 2000)..]}");
        return Text;
    }
}

/// <summary>
/// A scratch folder in which programs run, with the built command on the path as <c>rowcast</c>. A missing program
/// fails the test.
/// </summary>
internal sealed class Sandbox : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    /// <summary>The build beside the tests, unless another is named, such as a native one.</summary>
    private static readonly string Command = Environment.GetEnvironmentVariable("ROWCAST_TEST_COMMAND")
        ?? Path.Join(AppContext.BaseDirectory, "Rowcast.Cli");

    private readonly string _root = Directory.CreateTempSubdirectory("rowcast-test-").FullName;

    public Sandbox()
    {
        Folder = Directory.CreateDirectory(Path.Join(_root, "work")).FullName;
        Directory.CreateDirectory(Path.GetDirectoryName(Rowcast)!);
        File.CreateSymbolicLink(Rowcast, Command);
    }

    public string Folder { get; }

    public string Rowcast => Path.Join(_root, "bin", "rowcast");

    public string PathOf(string name) => Path.Join(Folder, name);

    /// <summary>Returns the file's full path.</summary>
    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public Outcome Bash(string script) => Run("bash", ["-c", script]);

    public Outcome Run(string program, IEnumerable<string> arguments, byte[]? input = null)
    {
        using Process process = Start(program, arguments);
        using var output = new MemoryStream();
        Task copying = process.StandardOutput.BaseStream.CopyToAsync(output);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.BaseStream.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // The program ended without reading it all.
        }

        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} did not finish");
        }

        copying.Wait();
        return new Outcome(process.ExitCode, output.ToArray(), errors.Result);
    }

    public Process Start(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program == "rowcast" ? Rowcast : program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = $"{Path.GetDirectoryName(Rowcast)}:{start.Environment["PATH"]}";
        start.Environment["LC_ALL"] = "C.UTF-8";

        // The runtime is three folders below the root that the command's launcher looks for.
        start.Environment["DOTNET_ROOT"] =
            Path.GetFullPath("../../..", Path.GetDirectoryName(typeof(object).Assembly.Location)!);
        return Process.Start(start)!;
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);
}
