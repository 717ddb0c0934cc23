using System.Xml;
using Rowcast.Reporting;

namespace Rowcast.Xml;

/// <summary>
/// A parser's table of names. It looks among recent ones first, as the table's own hash resists attack and is slow for
/// it. Nothing else is called while a tag is being parsed, so it also holds tags to their limit: the parser's time
/// grows with the square of their attributes.
/// </summary>
internal sealed class ParserNames : NameTable
{
    private readonly string?[] _recent = new string?[256];
    private XmlReader? _parser;

    /// <summary>The names that may still come before a tag could be past the limit.</summary>
    private int _unwatched;

    private ParserNames()
    {
    }

    /// <summary>Makes a parser that has such a table.</summary>
    public static XmlReader Equip(XmlReaderSettings settings, Func<XmlReaderSettings, XmlReader> create)
    {
        var names = new ParserNames();
        settings.NameTable = names;
        return names._parser = create(settings);
    }

    public override string Add(char[] key, int start, int len)
    {
        if (--_unwatched <= 0 && (_unwatched = Limits.Attributes - (_parser?.AttributeCount ?? 0)) <= 0)
        {
            var place = (IXmlLineInfo)_parser!;
            throw new XmlException(XmlFaults.TooManyAttributes, null, place.LineNumber, place.LinePosition);
        }

        ReadOnlySpan<char> name = key.AsSpan(start, len);
        ref string? recent =
            ref _recent[name.IsEmpty ? 0 : (byte)((len * 31) + (name[0] * 7) + (name[len / 2] * 3) + (name[^1] * 13))];
        return recent is not null && name.SequenceEqual(recent) ? recent : recent = base.Add(key, start, len);
    }
}
