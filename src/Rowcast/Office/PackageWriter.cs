using System.IO.Hashing;
using System.Text;
using Rowcast.Buffering;

namespace Rowcast.Office;

/// <summary>
/// Writes a zip package to any stream, a pipe included, with no dates, so the same parts give the same bytes. It is our
/// own because <see cref="System.IO.Compression.ZipArchive"/> compresses on one thread, and on a pipe gives a stored
/// entry a data descriptor, which LibreOffice refuses. It never uses Zip64, which some versions of Excel and
/// LibreOffice refuse; what would need that is an error.
/// </summary>
internal sealed class PackageWriter(Stream output)
{
    /// <summary>
    /// Text is compressed in pieces of about this size, which stay in the cache and keep memory from growing with a
    /// part.
    /// </summary>
    public const int PieceSize = 1024 * 1024;

    private const ushort Version =
        20, Stored = 0, Deflated = 8, SizesFollow = 1 << 3, NameIsUtf8 = 1 << 11, FirstDayOf1980 = (1 << 5) | 1;

    private readonly List<Entry> _entries = [];
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly DeflatedPiece _piece = new();
    private readonly Crc32 _checksum = new();
    private readonly OutputBuffer _record = new();
    private long _position;

    public void Add(string name, string text) => Add(name, Encoding.UTF8.GetBytes(text));

    public void Add(string name, ReadOnlySpan<byte> bytes) => Add(name, PackedPart.Of(bytes));

    public void Add(string name, PackedPart part) =>
        AddWhole(name, part.Size == 0 ? Stored : Deflated, part.Packed, part.Size, part.Checksum);

    /// <summary>Without compression, as OpenDocument's <c>mimetype</c> must be.</summary>
    public void AddStored(string name, ReadOnlySpan<byte> bytes) =>
        AddWhole(name, Stored, bytes, bytes.Length, Crc32.HashToUInt32(bytes));

    /// <summary>Starts a part whose size is not known. Nothing else may be added until <see cref="EndPart"/>.</summary>
    public void BeginPart(string name)
    {
        _checksum.Reset();
        Begin(new Entry(name, Deflated, SizesFollow, _position));
    }

    public void Append(string text) => Append(Encoding.UTF8.GetBytes(text));

    public void Append(ReadOnlySpan<byte> bytes)
    {
        for (int start = 0; start < bytes.Length; start += PieceSize)
        {
            _piece.Compress(bytes.Slice(start, Math.Min(PieceSize, bytes.Length - start)));
            Append(_piece);
        }
    }

    public void Append(DeflatedPiece compressed)
    {
        Entry entry = _entries[^1];
        _checksum.Append(compressed.Text.Written);
        entry.Size = Within(entry.Size + compressed.Text.Length);
        entry.PackedSize += compressed.Packed.Length;
        Send(compressed.Packed.Written);
    }

    public void EndPart()
    {
        Entry entry = _entries[^1];
        Send(DeflatedPiece.LastBlock);
        entry.PackedSize += DeflatedPiece.LastBlock.Length;
        entry.Checksum = _checksum.GetCurrentHashAsUInt32();
        Send(record =>
        {
            record.Write("PK\x07\x08"u8);
            WriteSizes(record, entry);
        });
    }

    /// <summary>Writes the directory, without which nothing takes the output for a document.</summary>
    public void Finish()
    {
        long start = _position;
        Send(record => _entries.ForEach(entry =>
        {
            record.Write("PK\x01\x02"u8);
            record.Write(Version);
            WriteDescription(record, entry);

            // No comment, the first disk, and no attributes.
            record.Write(stackalloc byte[10]);
            record.Write((uint)entry.Offset);
            record.Write(entry.Name);
        }));
        long size = _position - start;
        Send(record =>
        {
            record.Write("PK\x05\x06\0\0\0\0"u8);
            record.Write((ushort)_entries.Count);
            record.Write((ushort)_entries.Count);
            record.Write((uint)size);
            record.Write((uint)start);
            record.Write((ushort)0);
        });
        output.Flush();
    }

    private static long Within(long size) => size < uint.MaxValue
        ? size
        : throw RowcastException.InFile(
            "document-too-large",
            "the document would be over 4 GiB unpacked, which is the limit; write fewer rows or columns to each file",
            null);

    private static void WriteSizes(BinaryWriter record, Entry entry)
    {
        record.Write(entry.Checksum);
        record.Write((uint)entry.PackedSize);
        record.Write((uint)entry.Size);
    }

    /// <summary>What an entry's header and its line in the directory have in common.</summary>
    private static void WriteDescription(BinaryWriter record, Entry entry)
    {
        record.Write(Version);
        record.Write((ushort)(entry.Flags | (Ascii.IsValid(entry.Name) ? 0 : NameIsUtf8)));
        record.Write(entry.Method);
        record.Write((ushort)0);
        record.Write(FirstDayOf1980);
        WriteSizes(record, entry);
        record.Write((ushort)entry.Name.Length);
        record.Write((ushort)0);
    }

    private void AddWhole(string name, ushort method, ReadOnlySpan<byte> packed, long size, uint checksum)
    {
        Begin(new Entry(name, method, 0, _position) { Checksum = checksum, Size = size, PackedSize = packed.Length });
        Send(packed);
    }

    private void Begin(Entry entry)
    {
        if (!_names.Add(Encoding.UTF8.GetString(entry.Name)))
        {
            throw new InvalidOperationException("A part was written twice, which would make Office repair the file.");
        }

        if (_entries.Count == ushort.MaxValue - 1)
        {
            throw RowcastException.InFile(
                "document-too-large", "the file would have over 65,534 pieces inside; write fewer parts to each", null);
        }

        _entries.Add(entry);
        Send(record =>
        {
            record.Write("PK\x03\x04"u8);
            WriteDescription(record, entry);
            record.Write(entry.Name);
        });
    }

    private void Send(Action<BinaryWriter> write)
    {
        _record.Clear();
        using var record = new BinaryWriter(new BufferStream(_record));
        write(record);
        Send(_record.Written);
    }

    private void Send(ReadOnlySpan<byte> bytes)
    {
        _position = Within(_position + bytes.Length);
        output.Write(bytes);
    }

    private sealed class Entry(string name, ushort method, ushort flags, long offset)
    {
        public byte[] Name { get; } = Encoding.UTF8.GetBytes(name);

        public ushort Method => method;

        public ushort Flags => flags;

        public long Offset => offset;

        public uint Checksum { get; set; }

        public long Size { get; set; }

        public long PackedSize { get; set; }
    }
}
