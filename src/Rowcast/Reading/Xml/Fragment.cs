using System.Xml;
using Rowcast.Buffering;
using Rowcast.Xml;

namespace Rowcast.Reading.Xml;

/// <summary>
/// Rows without a top element, as <c>--to xml --fragment</c> writes them, with one put around them. No line moves.
/// </summary>
internal sealed class Fragment(Stream rows) : ForwardStream(FileAccess.Read)
{
    private readonly Queue<Stream> _parts =
        new([new MemoryStream("<rows>"u8.ToArray()), rows, new MemoryStream("</rows>"u8.ToArray())]);

    /// <summary>
    /// Whether what was put in a fragment starts with two elements of one name. Anything else is a broken document.
    /// </summary>
    public static bool StartsWithRows(SafeXml xml)
    {
        string? first = null;
        try
        {
            while (xml.Read())
            {
                if (xml.Node is { Depth: 1, NodeType: XmlNodeType.Text or XmlNodeType.CDATA })
                {
                    return false;
                }

                if (xml.Node is { Depth: 1, NodeType: XmlNodeType.Element, Name: var name })
                {
                    if (first is not null)
                    {
                        return name == first;
                    }

                    first = name;
                }
            }

            return false;
        }
        catch (RowcastException)
        {
            return false;
        }
    }

    public override int Read(Span<byte> buffer)
    {
        for (; _parts.TryPeek(out Stream? part); _parts.Dequeue())
        {
            if (part.Read(buffer) is > 0 and int count)
            {
                return count;
            }
        }

        return 0;
    }
}
