using Rowcast.Rows;

namespace Rowcast.Cli.Io;

/// <summary>An input that can be read more than once. What comes from a pipe is kept in memory, or past a size in a private temporary file.</summary>
internal sealed class RereadableInput : IDisposable
{
    private const int MostInMemory = 4 << 20;

    private readonly string _name;
    private readonly Stream _bytes;

    public RereadableInput(Input input)
    {
        _name = input.Name;
        Stream opened = input.Open();
        try
        {
            _bytes = opened.CanSeek ? opened : Keep(opened);
        }
        catch (Exception cause) when (FileFaults.Is(cause))
        {
            throw FileFaults.Describe(cause, _name, "read");
        }
        finally
        {
            if (_bytes != opened)
            {
                input.Close(opened);
            }
        }
    }

    /// <summary>The last byte, or -1 if there is none.</summary>
    public int LastByte()
    {
        _bytes.Position = Math.Max(0, _bytes.Length - 1);
        return _bytes.ReadByte();
    }

    public Input FromStart()
    {
        _bytes.Position = 0;
        return Input.FromStream(_bytes, _name);
    }

    public void Dispose() => _bytes.Dispose();

    private static Stream Keep(Stream pipe)
    {
        byte[] buffer = GC.AllocateUninitializedArray<byte>(MostInMemory);
        int count = pipe.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        if (count < buffer.Length)
        {
            return new MemoryStream(buffer, 0, count);
        }

        FileStream? copy = null;
        for (; count > 0; count = pipe.Read(buffer))
        {
            try
            {
                copy ??= CreateTemporaryFile();
                copy.Write(buffer, 0, count);
            }
            catch (Exception cause) when (FileFaults.Is(cause))
            {
                copy?.Dispose();
                throw FileFaults.Describe(cause, Path.GetTempPath(), "used for a copy of the input (set TMPDIR, or name the input as a file)");
            }
        }

        return copy!;
    }

    /// <summary>The file loses its name at once, so that not even a killed run leaves it behind.</summary>
    private static FileStream CreateTemporaryFile()
    {
        string path = Path.GetTempFileName();
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
