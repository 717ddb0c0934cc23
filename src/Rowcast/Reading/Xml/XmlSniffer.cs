using System.Text;
using Rowcast.Reading.Bytes;
using Rowcast.Xml;

namespace Rowcast.Reading.Xml;

/// <summary>
/// Tells XML from CSV without a parser. For CSV that does not start with <c>&lt;</c> it looks at a few bytes.
/// </summary>
internal static class XmlSniffer
{
    private const string Blanks = " \t\r\n\uFEFF";

    public static bool IsXml(InputBytes input) => IsXml(input.Name, input.Start);

    public static bool IsXml(string name, ReadOnlySpan<byte> start)
    {
        ReadOnlySpan<char> unpacked = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? name.AsSpan(..^3)
            : name;
        if (unpacked.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        int first = 0;
        while (first < start.Length
            && start[first] is 0 or (byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n' or 0xEF or 0xBB or 0xBF or 0xFE
                or 0xFF)
        {
            first++;
        }

        if (start[first..] is not [(byte)'<', ..])
        {
            return false;
        }

        ReadOnlySpan<char> text =
            (XmlDecoder.FromFirstBytes(start) ?? Encoding.UTF8).GetString(start).AsSpan().TrimStart(Blanks);
        bool isNamedCsv = unpacked.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
            || unpacked.EndsWith(".tsv", StringComparison.OrdinalIgnoreCase);

        // One column of tags looks like a document that was cut short, so against the name it takes an element that
        // ends.
        bool mayBeXml = !isNamedCsv || text.Contains("</", StringComparison.Ordinal)
            || text.Contains("/>", StringComparison.Ordinal);
        return text.StartsWith("<?xml") || text.StartsWith("<!DOCTYPE")
            || (mayBeXml && StartsWithTopElement(WithoutComments(text)));
    }

    private static ReadOnlySpan<char> WithoutComments(ReadOnlySpan<char> text)
    {
        while (text.StartsWith("<!--") && text.IndexOf("-->") is >= 0 and int end)
        {
            text = text[(end + 3)..].TrimStart(Blanks);
        }

        return text;
    }

    /// <summary>
    /// A document's first tag is followed by more markup, and so is its end. A tag in a cell is followed by text or a
    /// delimiter.
    /// </summary>
    private static bool StartsWithTopElement(ReadOnlySpan<char> text)
    {
        if (text is not ['<', char initial, ..] || !(char.IsLetter(initial) || initial is '_' or '!')
            || EndOfTag(text) is not (> 0 and int end))
        {
            return false;
        }

        ReadOnlySpan<char> name = text[1..(text[..end].IndexOfAny(" \t\r\n/") is > 0 and int blank ? blank : end)];
        ReadOnlySpan<char> rest = text[(end + 1)..].TrimStart(Blanks);
        if (name.ContainsAny(",;|@") || rest is not ['<', ..])
        {
            return rest.IsEmpty && text[end - 1] == '/';
        }

        string endTag = $"</{name}>";
        return rest.IndexOf(endTag) is not (>= 0 and int close)
            || rest[(close + endTag.Length)..].TrimStart(Blanks) is [] or ['<', ..];
    }

    private static int EndOfTag(ReadOnlySpan<char> text)
    {
        char quote = '\0';
        for (int index = 0; index < text.Length; index++)
        {
            if (quote == '\0' && text[index] == '>')
            {
                return index;
            }

            quote = text[index] == quote ? '\0' : quote == '\0' && text[index] is '"' or '\'' ? text[index] : quote;
        }

        return -1;
    }
}
