using System.Runtime.InteropServices;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Running.Spooling;

namespace Rowcast.Cli.Io;

/// <summary>
/// New files beside their targets, which take the targets' places on success and are otherwise removed, even on a
/// signal. A signal that comes while they take their places waits until all have.
/// </summary>
internal sealed class Replacements : IDisposable
{
    private const int PathMemory = 256 * 1024;

    private static readonly PosixSignal[] Stops =
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    private readonly Lock _gate = new();
    private readonly string _stem = $".rowcast-{Random.Shared.NextInt64():x}";

    /// <summary>Their paths as frames. As strings, many thousands would take more memory than all else.</summary>
    private readonly Spool _targets = new(PathMemory);
    private readonly OutputBuffer _frame = new();
    private readonly Stack<string> _newFolders = [];
    private readonly PosixSignalRegistration[] _signals;
    private string? _here, _lastFolder;
    private int _count;
    private bool _isSettled;

    /// <summary>The signal's usual effect, the end of the process, follows the handler.</summary>
    public Replacements() => _signals = [.. Stops.Select(stop => PosixSignalRegistration.Create(stop, _ => Abandon()))];

    public bool MakesFolders { get; init; }

    /// <summary>The stream must be closed before <see cref="Commit"/>.</summary>
    public FileStream Add(string path)
    {
        var file = new FileInfo(Full(path));
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        bool isThere = (int)file.Attributes != -1;
        string target = isThere && file.LinkTarget is not null ? file.ResolveLinkTarget(true)!.FullName : path;
        bool exists = isThere && Path.Exists(target);
        if (exists)
        {
            RequireReplaceable(target);
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }
        }

        FileStream stream = Create(target, options);
        if (exists)
        {
            CopyOwnerAndMode(target, stream);
        }

        return stream;
    }

    public void Commit()
    {
        lock (_gate)
        {
            foreach ((int index, string target) in Targets().Index())
            {
                try
                {
                    File.Move(TemporaryOf(target, index), Full(target), overwrite: true);
                }
                catch (Exception cause) when (FileFaults.Is(cause))
                {
                    throw FileFaults.Describe(cause, target, "written");
                }
            }

            _isSettled = true;
        }
    }

    public void Dispose()
    {
        Abandon();
        Array.ForEach(_signals, signal => signal.Dispose());
        _targets.Dispose();
    }

    /// <summary>
    /// A rename needs only the folder's permission, but a file that was made read-only is meant to stay.
    /// </summary>
    private static void RequireReplaceable(string target)
    {
        if (OperatingSystem.IsLinux() && Libc.StatusOf(target) is { IsRegular: false } && !Directory.Exists(target))
        {
            throw new IOException("it is a device or a pipe");
        }

        File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
    }

    private static void CopyOwnerAndMode(string target, FileStream stream)
    {
        if (OperatingSystem.IsLinux() && Libc.StatusOf(target) is { } status)
        {
            // Only root may give a file away. Anyone else keeps the group if they are in it.
            int descriptor = (int)stream.SafeFileHandle.DangerousGetHandle();
            _ = Libc.ChangeOwner(descriptor, status.Owner, status.Group) == 0
                || Libc.ChangeOwner(descriptor, uint.MaxValue, status.Group) == 0;
        }

        // Some mounts have one mode for all files, and refuse to set it.
        IfAllowed(() =>
        {
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            }
        });
    }

    private static void IfAllowed(Action change)
    {
        try
        {
            change();
        }
        catch (Exception fault) when (FileFaults.Is(fault))
        {
            // The documents are sound without it.
        }
    }

    private IEnumerable<string> Targets()
    {
        for (FrameReader frames = new FrameReader(_targets).Over(0, _targets.Length); frames.MoveNext();)
        {
            yield return Encoding.UTF8.GetString(frames.Current);
        }
    }

    private string TemporaryOf(string target, int index) =>
        Full(Path.Join(Path.GetDirectoryName(target), FormattableString.Invariant($"{_stem}-{index}.tmp")));

    /// <summary>The runtime would ask the system for the current folder for each file.</summary>
    private string Full(string path) =>
        Path.IsPathFullyQualified(path) ? path : Path.GetFullPath(path, _here ??= Environment.CurrentDirectory);

    private FileStream Create(string target, FileStreamOptions options)
    {
        lock (_gate)
        {
            if (_isSettled)
            {
                throw new IOException("the run was interrupted");
            }

            if (MakesFolders && Path.GetDirectoryName(target) is { } folder && folder != _lastFolder)
            {
                MakeFolder(folder);
                _lastFolder = folder;
            }

            _frame.Clear();
            int start = Frames.Begin(_frame);
            _frame.Write(target);
            Frames.End(_frame, start);
            _targets.Write(_frame.Written);
            return new FileStream(TemporaryOf(target, _count++), options);
        }
    }

    private void MakeFolder(string? folder)
    {
        if (folder is { Length: > 0 } && !Directory.Exists(folder))
        {
            MakeFolder(Path.GetDirectoryName(folder));
            Directory.CreateDirectory(folder);
            _newFolders.Push(folder);
        }
    }

    private void Abandon()
    {
        lock (_gate)
        {
            foreach ((int index, string target) in _isSettled ? [] : Targets().Index())
            {
                IfAllowed(() => File.Delete(TemporaryOf(target, index)));
            }

            while (!_isSettled && _newFolders.TryPop(out string? folder))
            {
                IfAllowed(() => Directory.Delete(folder));
            }

            _isSettled = true;
        }
    }
}
