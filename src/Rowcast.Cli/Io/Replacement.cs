using System.Runtime.InteropServices;

namespace Rowcast.Cli.Io;

/// <summary>
/// A new file beside a target, which takes the target's place on success and is otherwise removed, even on a signal.
/// </summary>
internal sealed class Replacement : IDisposable
{
    private static readonly PosixSignal[] Stops =
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    private readonly Lock _gate = new();
    private readonly string _target;
    private readonly string _temporary;
    private readonly PosixSignalRegistration[] _signals;
    private bool _isSettled;

    public Replacement(string path)
    {
        var file = new FileInfo(path);
        _target = (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
        _temporary = Path.Join(Path.GetDirectoryName(_target), $".rowcast-{Random.Shared.NextInt64():x}.tmp");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        bool exists = File.Exists(_target);
        if (exists)
        {
            // A rename needs only the folder's permission, but a file that was made read-only is meant to stay.
            File.OpenHandle(_target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }
        }

        // The signal's usual effect, the end of the process, follows the handler.
        _signals = [.. Stops.Select(signal => PosixSignalRegistration.Create(signal, _ => Abandon()))];
        lock (_gate)
        {
            Stream = _isSettled
                ? throw new IOException("the run was interrupted")
                : new FileStream(_temporary, options);
        }

        if (exists)
        {
            CopyOwnerAndMode();
        }
    }

    public FileStream Stream { get; }

    public void Commit()
    {
        Stream.Dispose();
        lock (_gate)
        {
            File.Move(_temporary, _target, overwrite: true);
            _isSettled = true;
        }
    }

    public void Dispose()
    {
        Stream.Dispose();
        Abandon();
        Array.ForEach(_signals, signal => signal.Dispose());
    }

    private void CopyOwnerAndMode()
    {
        if (OperatingSystem.IsLinux() && Libc.StatusOf(_target) is { } status)
        {
            // Only root may give a file away. Anyone else keeps the group if they are in it.
            int descriptor = (int)Stream.SafeFileHandle.DangerousGetHandle();
            _ = Libc.ChangeOwner(descriptor, status.Owner, status.Group) == 0
                || Libc.ChangeOwner(descriptor, uint.MaxValue, status.Group) == 0;
        }

        try
        {
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(Stream.SafeFileHandle, File.GetUnixFileMode(_target));
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Some mounts have one mode for all files, and refuse to set it.
        }
    }

    private void Abandon()
    {
        lock (_gate)
        {
            if (!_isSettled && File.Exists(_temporary))
            {
                File.Delete(_temporary);
            }

            _isSettled = true;
        }
    }
}
