using System.Text;
using System.Xml;
using Rowcast.Buffering;
using Rowcast.Reporting;

namespace Rowcast.Xml;

/// <summary>
/// The one way to read XML that someone else wrote. It loads nothing from outside the document, keeps to
/// <see cref="Limits"/>, and reports each fault as a <see cref="RowcastException"/> with its line. Move on with
/// <see cref="Read"/>, and look through <see cref="Node"/>.
/// </summary>
internal sealed class SafeXml : IDisposable
{
    private const int ChunkSize = 4096;

    private readonly XmlDecoder _text;
    private readonly IXmlLineInfo _place;
    private readonly ClosedResolver _resolver = new();
    private readonly char[] _chunk = new char[ChunkSize];
    private readonly int _longestNode;

    /// <summary>For faults in entities, to which the parser gives no place.</summary>
    private int _elementLine;

    /// <param name="bytes">The document. It is left open.</param>
    /// <param name="file">The name for messages.</param>
    /// <param name="encoding">Overrides what the document declares.</param>
    /// <param name="longestNode">
    /// The most characters in one tag or text, since the parser may have to hold all of it.
    /// </param>
    /// <param name="baseUri">What the parser is to call the document.</param>
    /// <param name="requiresPrefixes">Whether a prefix that is not declared is an error.</param>
    public SafeXml(
        Stream bytes,
        string file,
        Encoding? encoding = null,
        int longestNode = Limits.DefaultRecordSize,
        string? baseUri = null,
        bool requiresPrefixes = true)
    {
        File = file;
        _longestNode = longestNode;
        _text = XmlDecoder.Open(bytes, file, encoding);
        _text.HideLaterVersion();
        XmlReaderSettings settings = Settings(_resolver);
        settings.IgnoreComments = settings.IgnoreProcessingInstructions = true;
        Node = ParserNames.Equip(settings, equipped => requiresPrefixes
            ? XmlReader.Create(_text, equipped, baseUri)
            : XmlReader.Create(_text, equipped, AnyPrefix.Context(equipped.NameTable!)));
        _place = (IXmlLineInfo)Node;
    }

    public string File { get; }

    public XmlReader Node { get; }

    public Encoding Encoding => _text.Encoding;

    public int Line => _place.LineNumber;

    /// <summary>Whether the node is character data of any kind, white space included.</summary>
    public bool IsText => Node.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace
        or XmlNodeType.SignificantWhitespace;

    /// <summary>
    /// How a parser that reads DTDs is set up. It gets nothing from outside but what the resolver gives it.
    /// </summary>
    public static XmlReaderSettings Settings(XmlResolver resolver) => new()
    {
        DtdProcessing = DtdProcessing.Parse,
        XmlResolver = resolver,
        MaxCharactersFromEntities = Limits.EntityCharacters,
    };

    /// <summary>Moves to the next node, or returns false at the end of the document.</summary>
    public bool Read()
    {
        _text.Allow(_longestNode);
        try
        {
            if (!Node.Read())
            {
                return false;
            }
        }
        catch (XmlException fault)
        {
            throw Describe(fault);
        }

        if (Node.NodeType == XmlNodeType.Element)
        {
            _resolver.IsPastDoctype = true;
            _elementLine = Line;
            if (Node.Depth >= Limits.Nesting)
            {
                throw Fault("too-deep", XmlFaults.TooDeep);
            }
        }

        return true;
    }

    /// <summary>Appends the value of the current text or attribute as UTF-8, without making a string of it.</summary>
    public void CopyValue(OutputBuffer destination)
    {
        while (ReadChunk() is { IsEmpty: false } chunk)
        {
            destination.Advance(Encoding.UTF8.GetBytes(chunk, destination.GetSpan(3 * chunk.Length)));
        }
    }

    /// <summary>
    /// Uses up the current text to see whether it is only white space, which the parser calls text when it is long.
    /// </summary>
    public bool IsBlank()
    {
        while (ReadChunk() is { IsEmpty: false } chunk)
        {
            if (chunk.ContainsAnyExcept(" \t\r\n"))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A fault at the current node.</summary>
    public RowcastException Fault(string code, string message) => RowcastException.InFile(code, message, File, Line);

    public void Dispose()
    {
        Node.Dispose();
        _text.Dispose();
    }

    /// <summary>A chunk never ends inside a surrogate pair.</summary>
    private ReadOnlySpan<char> ReadChunk()
    {
        try
        {
            return _chunk.AsSpan(0, Node.ReadValueChunk(_chunk, 0, ChunkSize));
        }
        catch (XmlException fault)
        {
            throw Describe(fault);
        }
    }

    private RowcastException Describe(XmlException fault)
    {
        (string code, string message) = _resolver.Refused is { } address
            ? ("external-entity",
                $"an entity stands for {VisibleText.Quote(address)}, and nothing outside the file is loaded; "
                + $"put its text in the file")
            : _text.IsOverdrawn
            ? ("record-too-large",
                $"a tag or text is longer than the limit of "
                + $"{ByteSize.Format(_longestNode)}{Limits.AdviceOnRecordSize(_longestNode)}")
            : XmlFaults.Explain(fault, Encoding);
        return new RowcastException(
            new Diagnostic(code, message, File, fault.LineNumber > 0 ? fault.LineNumber : Math.Max(Line, _elementLine)),
            fault);
    }

    /// <summary>Takes a prefix that is not declared for a namespace of its own.</summary>
    private sealed class AnyPrefix(XmlNameTable names) : XmlNamespaceManager(names)
    {
        public static XmlParserContext Context(XmlNameTable names) =>
            new(names, new AnyPrefix(names), xmlLang: null, XmlSpace.None);

        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? prefix;
    }

    /// <summary>
    /// Opens nothing. An external DTD reads as empty, as most documents that name one do not need it. An external
    /// entity in the content is refused: without a resolver the parser would drop it and say nothing.
    /// </summary>
    private sealed class ClosedResolver : XmlResolver
    {
        private string _asked = "";

        public bool IsPastDoctype { get; set; }

        public string? Refused { get; private set; }

        public override Uri ResolveUri(Uri? baseUri, string? relativeUri)
        {
            _asked = relativeUri ?? "";
            return new Uri("about:blank");
        }

        public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn)
        {
            if (!IsPastDoctype)
            {
                return Stream.Null;
            }

            Refused = _asked;
            throw new XmlException();
        }
    }
}
