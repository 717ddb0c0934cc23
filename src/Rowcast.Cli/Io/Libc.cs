using System.Runtime.InteropServices;

namespace Rowcast.Cli.Io;

/// <summary>The few Unix calls that .NET does not offer, or offers only with side effects on the terminal.</summary>
internal static unsafe partial class Libc
{
    public const int Interrupted = 4;
    public const int BrokenPipe = 32;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    public static bool IsTerminal(int descriptor) => IsATty(descriptor) == 1;

    /// <summary>
    /// Makes a write past <c>ulimit -f</c> fail as on a full disk. SIGXFSZ would end the process with its temporary
    /// file in place.
    /// </summary>
    public static void IgnoreFileSizeSignal()
    {
        const int FileSizeExceeded = 25, Ignore = 1;
        _ = Signal(FileSizeExceeded, Ignore);
    }

    /// <summary>Waits until a descriptor that another program made non-blocking is ready.</summary>
    public static void AwaitReady(int descriptor, bool toWrite)
    {
        const short In = 1, Out = 4;
        var request = new PollRequest(descriptor, toWrite ? Out : In, 0);
        _ = Poll(&request, 1, -1);
    }

    /// <summary>Linux only. 0 if the terminal does not say.</summary>
    public static int TerminalColumns(int descriptor)
    {
        const nuint GetWindowSize = 0x5413;
        ushort* size = stackalloc ushort[4];
        return Ioctl(descriptor, GetWindowSize, size) == 0 ? size[1] : 0;
    }

    /// <summary>Linux only. Follows links; null if there is no such file or the system does not say.</summary>
    public static FileStatus? StatusOf(string path)
    {
        const int CurrentFolder = -100, TypeModeAndOwner = 0x1B, TypeBits = 0xF000, Regular = 0x8000;

        // struct statx has the same layout on every processor: the owner at 20, the group at 24, the mode at 28.
        byte* status = stackalloc byte[256];
        try
        {
            return Statx(CurrentFolder, path, 0, TypeModeAndOwner, status) == 0
                ? new FileStatus(
                    (*(ushort*)(status + 28) & TypeBits) == Regular, *(uint*)(status + 20), *(uint*)(status + 24))
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "fchown")]
    public static partial int ChangeOwner(int descriptor, uint owner, uint group);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsATty(int descriptor);

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint Signal(int number, nint handler);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(PollRequest* requests, nuint count, int timeout);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Ioctl(int descriptor, nuint request, ushort* result);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint wanted, byte* status);

    internal readonly record struct FileStatus(bool IsRegular, uint Owner, uint Group);

    private readonly record struct PollRequest(int Descriptor, short Events, short ReturnedEvents);
}
