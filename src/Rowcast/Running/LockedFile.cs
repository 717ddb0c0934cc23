using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Rowcast.Running;

/// <summary>
/// Opens a file on which someone holds an advisory lock, as under <c>flock data.csv job</c>. Unix tools pay no heed to
/// such a lock, but .NET refuses the file, and its only switch against that would change the whole process.
/// </summary>
internal static partial class LockedFile
{
    /// <summary>Whether this is how .NET reports the lock: as the system's EWOULDBLOCK.</summary>
    public static bool IsCauseOf(IOException fault) =>
        (OperatingSystem.IsLinux() && fault.HResult == 11) || (OperatingSystem.IsMacOS() && fault.HResult == 35);

    public static FileStream OpenRead(string path)
    {
        const int ReadOnly = 0;
        int closeOnExec = OperatingSystem.IsLinux() ? 0x80000 : 0x1000000;
        int descriptor = Open(Path.GetFullPath(path), ReadOnly | closeOnExec);
        return descriptor < 0
            ? throw new IOException(Marshal.GetLastPInvokeErrorMessage())
            : new FileStream(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.Read, bufferSize: 0);
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Open(string path, int flags);
}
