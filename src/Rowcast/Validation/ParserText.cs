using System.Text;
using Rowcast.Xml;

namespace Rowcast.Validation;

/// <summary>
/// What the parser reads of one document or entity: its adjusted start, the rest, and any text added at the end; all
/// with names swapped.
/// </summary>
internal sealed class ParserText : TextReader
{
    /// <summary>How far into a document its DOCTYPE or first element is looked for.</summary>
    private const int StartSize = 256 * 1024;

    private readonly XmlDecoder _text;
    private readonly NameSwap? _names;
    private int _startGiven;
    private int _endingGiven;

    public ParserText(Stream bytes, string file, NameSwap? names, bool isEntity)
    {
        _text = XmlDecoder.Open(bytes, file, named: null, refusesUnknown: false);
        _names = names;
        var start = new StringBuilder();
        char[] buffer = new char[4096];
        while (start.Length < StartSize && _text.Read(buffer, 0, buffer.Length) is > 0 and int count)
        {
            start.Append(buffer, 0, count);
        }

        Prolog = new Prolog(start.ToString(), _text.Encoding, isEntity);
    }

    public Prolog Prolog { get; }

    public Encoding Encoding => _text.Encoding;

    public string Ending { get; set; } = "";

    /// <summary>Is shown the text before the parser has it.</summary>
    public DtdModels? Models { get; set; }

    /// <summary>Closed with this reader.</summary>
    public IDisposable? Owned { get; init; }

    public override int Read(char[] buffer, int index, int count)
    {
        Span<char> destination = buffer.AsSpan(index, count);
        int given = Give(Prolog.Text, ref _startGiven, destination);
        given = given > 0 ? given : _text.Read(buffer, index, count);
        given = given > 0 ? given : Give(Ending, ref _endingGiven, destination);
        Models?.Read(destination[..given]);
        _names?.Swap(destination[..given]);
        return given;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _text.Dispose();
            Owned?.Dispose();
        }

        base.Dispose(disposing);
    }

    private static int Give(string text, ref int given, Span<char> destination)
    {
        int count = Math.Min(text.Length - given, destination.Length);
        text.AsSpan(given, count).CopyTo(destination);
        given += count;
        return count;
    }
}
