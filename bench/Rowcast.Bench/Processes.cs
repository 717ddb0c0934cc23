using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Rowcast.Bench;

/// <summary>Runs a command to learn one thing about it. Any status but 0 is an error.</summary>
internal static unsafe partial class Processes
{
    private const int StandardOutput = 1;
    private const int WriteOnly = 1;

    /// <summary>
    /// Seconds from start to exit, writing to /dev/null. <see cref="Process"/> can only redirect to a pipe,
    /// and a shell in between would add its own start-up, so this calls posix_spawn.
    /// </summary>
    public static double Seconds(string[] command)
    {
        var environment = Environment.GetEnvironmentVariables();
        string?[] variables = [.. environment.Keys.Cast<string>().Select(name => $"{name}={environment[name]}"), null];
        string?[] arguments = [.. command, null];

        // The structure is opaque: 80 bytes in glibc and musl, and a pointer in macOS.
        var actions = stackalloc long[32];
        Require(command, InitActions(actions));
        try
        {
            Require(command, AddOpen(actions, StandardOutput, "/dev/null", WriteOnly, 0));
            var start = Stopwatch.GetTimestamp();
            Require(command, Spawn(out var id, command[0], actions, null, arguments, variables));
            Require(command, Wait(id, out var status, 0) == id ? 0 : Marshal.GetLastPInvokeError());
            var elapsed = Stopwatch.GetElapsedTime(start);
            var signal = status & 0x7F;
            RequireSuccess(command, signal == 0 ? status >> 8 : 128 + signal);
            return elapsed.TotalSeconds;
        }
        finally
        {
            _ = DestroyActions(actions);
        }
    }

    /// <summary>Peak resident memory in MB. A child's peak starts at its parent's size, so the parent is GNU time, which is tiny.</summary>
    public static double PeakMegabytes(string[] command)
    {
        var report = Path.GetTempFileName();
        try
        {
            Seconds(["/usr/bin/time", "--format=%M", $"--output={report}", .. command]);
            return long.Parse(File.ReadAllText(report), CultureInfo.InvariantCulture) * 1024 / 1e6;
        }
        finally
        {
            File.Delete(report);
        }
    }

    /// <summary>Counts something in the command's output, such as its rows.</summary>
    public static long Count(string[] command, Func<Stream, long> count)
    {
        using var process = new Process { StartInfo = new(command[0], command[1..]) { RedirectStandardOutput = true } };
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            Require(command, error.NativeErrorCode);
        }

        var counted = count(process.StandardOutput.BaseStream);
        process.WaitForExit();
        RequireSuccess(command, process.ExitCode);
        return counted;
    }

    private static void Require(string[] command, int error)
    {
        if (error != 0)
        {
            throw new BenchException(command, Marshal.GetPInvokeErrorMessage(error));
        }
    }

    private static void RequireSuccess(string[] command, int status)
    {
        if (status != 0)
        {
            throw new BenchException(command, $"ended with status {status}");
        }
    }

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_init")]
    private static partial int InitActions(void* actions);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_addopen", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int AddOpen(void* actions, int descriptor, string path, int flags, int mode);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_destroy")]
    private static partial int DestroyActions(void* actions);

    [LibraryImport("libc", EntryPoint = "posix_spawnp", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Spawn(out int id, string file, void* actions, void* attributes, string?[] arguments, string?[] variables);

    [LibraryImport("libc", EntryPoint = "waitpid", SetLastError = true)]
    private static partial int Wait(int id, out int status, int options);
}
