using Rowcast.Rows;

namespace Rowcast;

/// <summary>Something to read, and the name that messages give it.</summary>
public sealed class Input
{
    private readonly Stream? _stream;

    private Input(string name, Stream? stream)
    {
        Name = name;
        _stream = stream;
    }

    /// <summary>The file's path, or the name given to the stream.</summary>
    public string Name { get; }

    internal bool IsFile => _stream is null;

    /// <summary>Lets a stream be passed wherever an input is wanted, as <see cref="FromStream"/> does.</summary>
    public static implicit operator Input(Stream stream) => FromStream(stream);

    /// <summary>A file, which is opened when the work starts and closed when it ends.</summary>
    public static Input FromFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new Input(path, null);
    }

    /// <summary>A stream, which is read from its position on and left open.</summary>
    public static Input FromStream(Stream stream, string name = "input")
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return new Input(name, stream);
    }

    /// <summary>The stream to read. Pass it to <see cref="Close"/> afterwards.</summary>
    internal Stream Open()
    {
        try
        {
            return _stream ?? new FileStream(Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception cause) when (FileFaults.Is(cause) || cause is ArgumentException)
        {
            throw FileFaults.Describe(cause, Name, "read");
        }
    }

    /// <summary>For a file that is needed whole, such as a template.</summary>
    internal byte[] ReadAll(int limit)
    {
        Stream stream = Open();
        try
        {
            var bytes = new OutputBuffer();
            bool isTooLarge = stream.CanSeek && stream.Length - stream.Position > limit;
            while (!isTooLarge && stream.Read(bytes.GetSpan(16 * 1024)) is > 0 and int count)
            {
                bytes.Advance(count);
                isTooLarge = bytes.Length > limit;
            }

            return isTooLarge ? throw RowcastException.InFile("file-too-large", $"the file is over {ByteSize.Format(limit)}, which is the limit", Name) : bytes.Written.ToArray();
        }
        catch (Exception cause) when (FileFaults.Is(cause))
        {
            throw FileFaults.Describe(cause, Name, "read");
        }
        finally
        {
            Close(stream);
        }
    }

    internal void Close(Stream opened)
    {
        if (IsFile)
        {
            opened.Dispose();
        }
    }
}
