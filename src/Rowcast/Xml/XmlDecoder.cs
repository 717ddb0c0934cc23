using System.Text;
using System.Xml;
using Rowcast.Reporting;

namespace Rowcast.Xml;

/// <summary>
/// A document's characters, in the encoding that its first bytes or its declaration give. The parser's own decoding
/// knows the legacy code pages only once they are registered for the whole process, which a library should not do.
/// </summary>
internal sealed class XmlDecoder : TextReader
{
    /// <summary>
    /// Stands for bytes that cannot be decoded. XML forbids it, so the parser stops at the right line.
    /// </summary>
    public const string Undecodable = "\uFFFF";

    private const int BufferSize = 32 * 1024;
    private const int DeclarationSize = 256;

    private readonly Stream _bytes;
    private readonly Decoder _decoder;
    private readonly byte[] _buffer;
    private readonly char[] _characters = new char[BufferSize];
    private Memory<byte> _unread;
    private Memory<char> _decoded;
    private long _allowance = long.MaxValue;
    private bool _rewritesVersion;

    private XmlDecoder(Stream bytes, Encoding encoding, byte[] buffer, Range unread)
    {
        _bytes = bytes;
        _buffer = buffer;
        _unread = buffer.AsMemory(unread);
        Encoding = encoding;
        var marking = (Encoding)encoding.Clone();
        marking.DecoderFallback = new DecoderReplacementFallback(Undecodable);
        _decoder = marking.GetDecoder();
    }

    public Encoding Encoding { get; }

    /// <summary>True once more has been read than <see cref="Allow"/> allowed.</summary>
    public bool IsOverdrawn => _allowance < 0;

    /// <summary>
    /// Without <paramref name="refusesUnknown"/>, a document that declares an unknown encoding is read as UTF-8.
    /// </summary>
    public static XmlDecoder Open(Stream bytes, string file, Encoding? named, bool refusesUnknown = true)
    {
        byte[] buffer = new byte[BufferSize];
        int count = bytes.ReadAtLeast(buffer, DeclarationSize, throwOnEndOfStream: false);
        ReadOnlySpan<byte> start = buffer.AsSpan(0, count);
        Encoding? evident = FromFirstBytes(start);
        bool namedFits = named is not null
            && (evident is null || named.Preamble.IsEmpty || named.GetByteCount("<") != evident.GetByteCount("<"));
        Encoding encoding = namedFits
            ? named!
            : evident ?? Declared(start, refusesUnknown ? file : null) ?? Encoding.UTF8;
        return new XmlDecoder(
            bytes, encoding, buffer, (start.StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0)..count);
    }

    /// <summary>
    /// The Unicode encoding that a byte-order mark, or the zeros around a first ASCII character, give away.
    /// </summary>
    public static Encoding? FromFirstBytes(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, > 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>XML 1.0 says to read a version 1.1 as its own, but the parser refuses one that it sees.</summary>
    public void HideLaterVersion() => _rewritesVersion = true;

    /// <summary>Lets this many characters be read from now on, and what the parser reads ahead.</summary>
    public void Allow(int characters) => _allowance = (long)characters + BufferSize;

    public override int Read(char[] buffer, int index, int count)
    {
        for (bool hasEnded = false; _decoded.IsEmpty && !hasEnded;)
        {
            _unread = _unread.IsEmpty ? _buffer.AsMemory(0, _bytes.Read(_buffer)) : _unread;
            hasEnded = _unread.IsEmpty;
            _decoder.Convert(_unread.Span, _characters, flush: hasEnded, out int used, out int made, out _);
            _unread = _unread[used..];
            _decoded = _characters.AsMemory(0, made);
        }

        if (_rewritesVersion)
        {
            _rewritesVersion = false;
            RewriteVersion(_decoded.Span);
        }

        count = Math.Min(count, _decoded.Length);
        _decoded.Span[..count].CopyTo(buffer.AsSpan(index));
        _decoded = _decoded[count..];
        _allowance -= count;
        return IsOverdrawn ? throw new XmlException() : count;
    }

    public static Encoding? Named(string name)
    {
        try
        {
            return name.Equals("utf8", StringComparison.OrdinalIgnoreCase)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception cause) when (cause is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static void RewriteVersion(Span<char> start)
    {
        int quote = start.IndexOfAny('"', '\'');
        if (start is ['<', '?', 'x', 'm', 'l', <= ' ', ..] && quote > 0
            && start[(quote + 1)..] is ['1', '.', >= '1' and <= '9', '"' or '\'', ..])
        {
            start[quote + 3] = '0';
        }
    }

    /// <summary>An unknown encoding is an error in <paramref name="blamed"/>, if that is given.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> start, string? blamed)
    {
        // All the EBCDIC code pages spell a declaration alike.
        string text = (start is [0x4C, 0x6F, 0xA7, 0x94, ..] ? Named("ibm037")! : Encoding.Latin1)
            .GetString(start[..Math.Min(start.Length, DeclarationSize)]);
        string declaration = text.StartsWith("<?xml", StringComparison.Ordinal) ? text.Split("?>")[0] : "";
        if (declaration.Split("encoding", 2) is not [_, string rest]
            || rest.Split('"', '\'') is not [_, string name, _, ..])
        {
            return null;
        }

        // Programs that build a document in a string label it UTF-16 and then save it as UTF-8.
        return Named(name) is { } declared
            ? declared.GetByteCount("<") == 1 && declared.GetBytes("<")[0] == start[0] ? declared : null
            : blamed is null ? null
            : throw RowcastException.InFile(
                "undecodable",
                $"the declared encoding {VisibleText.Quote(name)} is unknown; correct the declaration",
                blamed,
                1);
    }
}
