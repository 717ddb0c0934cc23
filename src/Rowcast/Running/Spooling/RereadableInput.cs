using Rowcast.Reporting;

namespace Rowcast.Running.Spooling;

/// <summary>
/// An input that can be read more than once. A file is rewound, and what comes from a pipe is kept in a
/// <see cref="Spool"/>.
/// </summary>
internal sealed class RereadableInput : IDisposable
{
    private const int CopySize = 64 * 1024;

    private readonly Input _input;
    private readonly Stream _stream;
    private readonly long _start;
    private readonly Spool? _spool;

    public RereadableInput(Input input, CancellationToken cancellation = default)
    {
        _input = input;
        _stream = input.Open();
        if (_stream.CanSeek)
        {
            _start = _stream.Position;
            return;
        }

        _spool = new Spool();
        try
        {
            Keep(_spool, cancellation);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The last byte, or -1 if there is none.</summary>
    public int LastByte()
    {
        if (_spool is null)
        {
            _stream.Position = Math.Max(_start, _stream.Length - 1);
            return _stream.ReadByte();
        }

        Span<byte> last = stackalloc byte[1];
        return _spool.Read(Math.Max(0, _spool.Length - 1), last) == 1 ? last[0] : -1;
    }

    public Input FromStart()
    {
        if (_spool is null)
        {
            _stream.Position = _start;
        }

        return Input.FromStream(_spool?.OpenRead() ?? _stream, _input.Name);
    }

    public void Dispose()
    {
        _spool?.Dispose();
        _input.Close(_stream);
    }

    private void Keep(Spool spool, CancellationToken cancellation)
    {
        byte[] buffer = new byte[CopySize];
        try
        {
            while (_stream.Read(buffer) is > 0 and int count)
            {
                cancellation.ThrowIfCancellationRequested();
                spool.Write(buffer.AsSpan(0, count));
            }
        }
        catch (Exception cause) when (FileFaults.Is(cause))
        {
            throw FileFaults.Describe(cause, _input.Name, "read");
        }
    }
}
