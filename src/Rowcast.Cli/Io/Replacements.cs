using System.Runtime.InteropServices;
using Rowcast.Reporting;

namespace Rowcast.Cli.Io;

/// <summary>
/// New files beside their targets, which take the targets' places on success and are otherwise removed, even on a
/// signal. A signal that comes while they take their places waits until all have.
/// </summary>
internal sealed class Replacements : IDisposable
{
    private static readonly PosixSignal[] Stops =
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    private readonly Lock _gate = new();
    private readonly string _stem = $".rowcast-{Random.Shared.NextInt64():x}";
    private readonly List<string> _targets = [];
    private readonly Stack<string> _newFolders = [];
    private readonly PosixSignalRegistration[] _signals;
    private string? _lastFolder, _here;
    private int _replaced;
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
            for (; _replaced < _targets.Count; _replaced++)
            {
                try
                {
                    File.Move(TemporaryOf(_replaced), Full(_targets[_replaced]), overwrite: true);
                }
                catch (Exception cause) when (FileFaults.Is(cause))
                {
                    throw FileFaults.Describe(cause, _targets[_replaced], "written");
                }
            }

            _isSettled = true;
        }
    }

    public void Dispose()
    {
        Abandon();
        Array.ForEach(_signals, signal => signal.Dispose());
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

    private string TemporaryOf(int index) =>
        Full(Path.Join(Path.GetDirectoryName(_targets[index]), FormattableString.Invariant($"{_stem}-{index}.tmp")));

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

            _targets.Add(target);
            return new FileStream(TemporaryOf(_targets.Count - 1), options);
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
            for (int index = _replaced; !_isSettled && index < _targets.Count; index++)
            {
                IfAllowed(() => File.Delete(TemporaryOf(index)));
            }

            while (!_isSettled && _newFolders.TryPop(out string? folder))
            {
                IfAllowed(() => Directory.Delete(folder));
            }

            _isSettled = true;
        }
    }
}
