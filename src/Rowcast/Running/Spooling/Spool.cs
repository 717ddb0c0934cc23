using Microsoft.Win32.SafeHandles;
using Rowcast.Buffering;
using Rowcast.Reporting;

namespace Rowcast.Running.Spooling;

/// <summary>
/// Bytes put aside to be read again: in memory while they are few, and then in a temporary file. The file loses its
/// name as soon as it is open, so nothing is left behind however the process ends.
/// </summary>
internal sealed class Spool(int memoryLimit = Spool.UsualMemory) : IDisposable
{
    public const int UsualMemory = 4 * 1024 * 1024;

    /// <summary>What comes after the file's bytes.</summary>
    private readonly OutputBuffer _tail = new();
    private SafeFileHandle? _file;
    private long _fileLength;

    public long Length => _fileLength + _tail.Length;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > memoryLimit - _tail.Length && !OperatingSystem.IsBrowser())
        {
            Store(_tail.Written);
            _tail.Clear();
            if (bytes.Length > memoryLimit)
            {
                Store(bytes);
                return;
            }
        }

        _tail.Write(bytes);
    }

    /// <summary>Fills the destination from a position, as far as there are bytes, and returns their number.</summary>
    public int Read(long position, Span<byte> destination)
    {
        destination = destination[..(int)Math.Min(destination.Length, Length - position)];
        int done = 0;
        while (done < destination.Length && position + done < _fileLength)
        {
            done +=
                Fetch(position + done, destination[done..(int)Math.Min(destination.Length, _fileLength - position)]);
        }

        if (done < destination.Length)
        {
            _tail.Written.Slice((int)(position + done - _fileLength), destination.Length - done)
                .CopyTo(destination[done..]);
        }

        return destination.Length;
    }

    /// <summary>A stream over the bytes, from the start.</summary>
    public Stream OpenRead() => new Reader(this);

    /// <summary>Forgets the bytes and keeps the room.</summary>
    public void Clear()
    {
        _tail.Clear();
        _fileLength = 0;
    }

    public void Dispose() => _file?.Dispose();

    private static SafeFileHandle CreateFile()
    {
        // This name is made for the owner alone.
        string path = Path.GetTempFileName();
        SafeFileHandle file = File.OpenHandle(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return file;
    }

    private static RowcastException Fault(Exception cause) =>
        FileFaults.Describe(cause, Path.GetTempPath(), "used for temporary files (TMPDIR names another folder)");

    private void Store(ReadOnlySpan<byte> bytes)
    {
        try
        {
            RandomAccess.Write(_file ??= CreateFile(), bytes, _fileLength);
            _fileLength += bytes.Length;
        }
        catch (Exception cause) when (FileFaults.Is(cause) || cause is ArgumentOutOfRangeException)
        {
            throw Fault(cause);
        }
    }

    private int Fetch(long position, Span<byte> destination)
    {
        try
        {
            return RandomAccess.Read(_file!, destination, position) is > 0 and int count
                ? count
                : throw new EndOfStreamException();
        }
        catch (IOException cause)
        {
            throw Fault(cause);
        }
    }

    private sealed class Reader(Spool spool) : ForwardStream(FileAccess.Read)
    {
        private long _position;

        public override int Read(Span<byte> buffer)
        {
            int count = spool.Read(_position, buffer);
            _position += count;
            return count;
        }
    }
}
