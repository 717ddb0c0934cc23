using System.Data;
using System.Data.Common;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Running;

namespace Rowcast;

/// <summary>Something to read, and the name that messages give it.</summary>
public sealed class Input
{
    private readonly Stream? _stream;
    private readonly Whole _whole;
    private readonly BackgroundRun? _run;

    private Input(
        string name, Stream? stream, IDataReader? reader = null, Whole? whole = null, BackgroundRun? run = null) =>
        (Name, _stream, Reader, _whole, _run) = (name, stream, reader, whole ?? new Whole(), run);

    /// <summary>The file's path, or the name given to the stream or the reader.</summary>
    public string Name { get; }

    internal bool IsFile => _stream is null && Reader is null;

    internal IDataReader? Reader { get; }

    /// <summary>Lets a stream be passed wherever an input is wanted, as <see cref="FromStream"/> does.</summary>
    public static implicit operator Input(Stream stream) => FromStream(stream);

    /// <summary>A file, which is opened when the work starts and closed when it ends.</summary>
    public static Input FromFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new Input(path, null);
    }

    /// <summary>
    /// A stream, which is read from its position on and left open. As a layout, a template or a schema it is read once,
    /// and this input then serves any number of calls.
    /// </summary>
    public static Input FromStream(Stream stream, string name = "input")
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return stream.CanRead
            ? new Input(name, stream)
            : throw new ArgumentException("The stream is closed, or is not for reading.", nameof(stream));
    }

    /// <summary>
    /// The rows that remain in a reader's current result, with its columns' names and types. The reader is left open.
    /// It is called by one thread at a time, though not always the caller's, and its exceptions pass through as they
    /// are.
    /// </summary>
    public static Input FromDataReader(IDataReader reader, string name = "input")
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(name);
        return new Input(name, null, reader);
    }

    /// <summary>The same input, read through its asynchronous methods.</summary>
    internal Input Within(BackgroundRun run) => new(Name, _stream, Reader, _whole, run);

    /// <summary>Moves <see cref="Reader"/> to its next row.</summary>
    internal bool ReadRow() => _run is not null && Reader is DbDataReader reader
        ? _run.Call(reader, static (reader, token) => new ValueTask<bool>(reader.ReadAsync(token)))
        : Reader!.Read();

    /// <summary>The stream to read. Pass it to <see cref="Close"/> afterwards.</summary>
    internal Stream Open()
    {
        if (Reader is not null)
        {
            throw RowcastException.Usage(
                $"{VisibleText.Quote(Name)} is a data reader, which can only be the rows to convert; "
                + $"give a file or a stream here");
        }

        if (_stream is not null)
        {
            return _run is null ? _stream : new AwaitedStream(_stream, _run);
        }

        try
        {
            return OpenFile(Name);
        }
        catch (Exception cause) when (FileFaults.Is(cause) || cause is ArgumentException)
        {
            throw FileFaults.Describe(cause, Name, "read");
        }
    }

    /// <summary>
    /// For a file that is needed whole, such as a template. A stream or a pipe cannot be read again, so its bytes are
    /// kept and shared.
    /// </summary>
    internal byte[] ReadAll(int limit)
    {
        lock (_whole)
        {
            if (_whole.Bytes is not null)
            {
                return _whole.Bytes;
            }

            Stream stream = Open();
            try
            {
                bool isKept = !IsFile || !stream.CanSeek;
                if (!IsFile)
                {
                    Rewind(stream);
                }

                byte[] bytes = ReadToEnd(stream, limit);
                _whole.Bytes = isKept ? bytes : null;
                return bytes;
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
    }

    internal void Close(Stream opened)
    {
        if (IsFile)
        {
            opened.Dispose();
        }
    }

    private static FileStream OpenFile(string path)
    {
        const FileShare WithAnyone = FileShare.ReadWrite | FileShare.Delete;
        try
        {
            return new FileStream(
                path, FileMode.Open, FileAccess.Read, WithAnyone, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (IOException fault) when (LockedFile.IsCauseOf(fault))
        {
            return LockedFile.OpenRead(path);
        }
    }

    /// <summary>
    /// After a call that failed part of the way through, the rest of the stream must not pass for all of it.
    /// </summary>
    private void Rewind(Stream stream)
    {
        if (_whole.Start is not long start)
        {
            _whole.Start = stream.CanSeek ? stream.Position : 0;
            return;
        }

        stream.Position = stream.CanSeek
            ? start
            : throw RowcastException.InFile(
                "file", "an earlier call read only part of this stream; give a new one", Name);
    }

    private byte[] ReadToEnd(Stream stream, int limit)
    {
        var bytes = new OutputBuffer();
        bool isTooLarge = stream.CanSeek && stream.Length - stream.Position > limit;
        while (!isTooLarge && stream.Read(bytes.GetSpan(16 * 1024)) is > 0 and int count)
        {
            bytes.Advance(count);
            isTooLarge = bytes.Length > limit;
        }

        return isTooLarge
            ? throw RowcastException.InFile(
                "file-too-large", $"the file is over {ByteSize.Format(limit)}, which is the limit", Name)
            : bytes.Written.ToArray();
    }

    private sealed class Whole
    {
        public byte[]? Bytes { get; set; }

        /// <summary>Where the first try at reading began.</summary>
        public long? Start { get; set; }
    }
}
