using System.IO.Compression;
using Rowcast.Buffering;
using Rowcast.Reporting;

namespace Rowcast.Splitting;

/// <summary>
/// The parts as the entries of a zip file. Its directory is written last, so a file that was cut short does not open.
/// </summary>
internal sealed class ZipDestination : IPartDestination, IDisposable
{
    /// <summary>The earliest that zip has. With a fixed time, the same data gives the same bytes.</summary>
    private static readonly DateTimeOffset NoTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Valve _output;
    private readonly ZipArchive _archive;
    private readonly NamePattern _names;
    private readonly CompressionLevel _level;

    public ZipDestination(Stream output, SplitOptions split, string ending, bool arePacked)
    {
        _output = new Valve(output);
        _archive = new ZipArchive(_output, ZipArchiveMode.Create, leaveOpen: true);
        _names = NamePattern.Of(split, ending);
        _level = arePacked ? CompressionLevel.NoCompression : CompressionLevel.Fastest;
    }

    public IReadOnlyList<string> LabelColumns => _names.Columns;

    public Stream Open(DocumentPart part, WarningLog log)
    {
        ZipArchiveEntry entry = _archive.CreateEntry(_names.PathOf(part, log), _level);
        entry.LastWriteTime = NoTime;
        return entry.Open();
    }

    public void Commit()
    {
        _archive.Dispose();
        _output.Send();
    }

    public void Dispose()
    {
        _output.Dispose();
        _archive.Dispose();
    }

    /// <summary>Gathers the archive's many small writes, and lets none through once it is closed.</summary>
    private sealed class Valve(Stream output) : ForwardStream(FileAccess.Write)
    {
        private const int PieceSize = 64 * 1024;

        private readonly OutputBuffer _waiting = new();
        private bool _isClosed;

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            _waiting.Write(_isClosed ? [] : buffer);
            if (_waiting.Length > PieceSize)
            {
                Send();
            }
        }

        public void Send()
        {
            ReadOnlySpan<byte> bytes = _waiting.Written;
            _waiting.Clear();
            output.Write(bytes);
        }

        protected override void Dispose(bool disposing)
        {
            _isClosed = true;
            base.Dispose(disposing);
        }
    }
}
