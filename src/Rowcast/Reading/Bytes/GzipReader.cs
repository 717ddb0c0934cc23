using System.IO.Compression;
using Rowcast.Buffering;

namespace Rowcast.Reading.Bytes;

/// <summary>
/// Unpacks gzip, and fails on a file that was cut short, which <see cref="GZipStream"/> alone takes for the end. To
/// tell the two apart, one more gzip member follows the input: it unpacks to what it should only if the last real one
/// was complete.
/// </summary>
internal sealed class GzipReader : ForwardStream
{
    private readonly Packed _packed;
    private readonly GZipStream _unpacker;
    private readonly string _name;
    private bool _ended;

    public GzipReader(ByteSource source, string name)
        : base(FileAccess.Read)
    {
        _packed = new Packed(source);
        _unpacker = new GZipStream(_packed, CompressionMode.Decompress);
        _name = name;
    }

    public static ReadOnlySpan<byte> Signature => [0x1F, 0x8B];

    private static ReadOnlySpan<byte> Proof => "the last member was complete"u8;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int count = _ended ? 0 : _unpacker.Read(buffer);
            if (_ended || !_packed.HasEnded)
            {
                return count;
            }

            _ended = true;
            using var rest = new MemoryStream();
            rest.Write(buffer[..count]);
            _unpacker.CopyTo(rest);
            return Proof.SequenceEqual(rest.ToArray()) ? 0 : throw Damaged();
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _unpacker.Dispose();
        }

        base.Dispose(disposing);
    }

    private RowcastException Damaged() =>
        RowcastException.InFile(
            "gzip",
            $"the gzip data is {(_packed.HasEnded ? "cut short" : "damaged")}; get a whole copy of the file",
            _name);

    private sealed class Packed(ByteSource source) : ForwardStream(FileAccess.Read)
    {
        private MemoryStream? _lastMember;

        public bool HasEnded => _lastMember is not null;

        public override int Read(Span<byte> buffer)
        {
            if (_lastMember is null)
            {
                if (source.Read(buffer) is > 0 and int count)
                {
                    return count;
                }

                _lastMember = new MemoryStream();
                using (var packer = new GZipStream(_lastMember, CompressionLevel.Fastest, leaveOpen: true))
                {
                    packer.Write(Proof);
                }

                _lastMember.Position = 0;
            }

            return _lastMember.Read(buffer);
        }
    }
}
