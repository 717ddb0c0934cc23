using Rowcast.Buffering;

namespace Rowcast.Validation;

/// <summary>Reports how much of a document the parser has taken. A second pass starts again from nothing.</summary>
internal sealed class ProgressStream(Stream document, IProgress<ValidationProgress> progress)
    : ForwardStream(FileAccess.Read)
{
    private const int BytesPerReport = 128 * 1024;

    private readonly long? _total = document.CanSeek ? document.Length - document.Position : null;
    private long _read;
    private long _reported;

    public override int Read(Span<byte> buffer)
    {
        int count = document.Read(buffer);
        _read += count;
        if (_read - _reported >= (count == 0 ? 1 : BytesPerReport))
        {
            _reported = _read;
            progress.Report(new ValidationProgress { BytesRead = _read, TotalBytes = _total });
        }

        return count;
    }
}
