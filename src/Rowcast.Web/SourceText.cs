using System.Text;
using Rowcast.Buffering;
using Rowcast.Reading;
using Rowcast.Reading.Bytes;
using Rowcast.Reporting;
using Rowcast.Running;
using Rowcast.Xml;

namespace Rowcast.Web;

/// <summary>
/// A file's text as the engine decodes it, which the browser could not do for gzip, UTF-32 or a guessed code page.
/// </summary>
internal static class SourceText
{
    /// <summary>About <paramref name="size"/> characters from a line on, and whether that is all of the file.</summary>
    public static (string Text, bool IsWhole) Read(Input file, string? encoding, int firstLine, int size)
    {
        var options = new ReadOptions { Encoding = encoding };
        using var input = new InputBytes(file, new RunContext(new WarningLog()));

        // XML declares its own encoding.
        Stream bytes = Readers.For(input, options).Format == InputFormat.Xml
            ? input.Read()
            : new Decoded(TextInput.Detect(input, options.FindEncoding()).Text);
        using var text =
            XmlDecoder.Open(bytes, file.Name, bytes is Decoded ? Encoding.UTF8 : null, refusesUnknown: false);
        var kept = new StringBuilder();
        char[] buffer = new char[16 * 1024];
        (int line, bool afterReturn) = (1, false);
        while (kept.Length <= size && text.Read(buffer, 0, buffer.Length) is > 0 and int count)
        {
            Span<char> rest = buffer.AsSpan(0, count);
            while (!rest.IsEmpty && (line < firstLine || afterReturn))
            {
                rest = afterReturn && rest[0] == '\n' ? rest[1..] : rest;
                int end = line < firstLine ? rest.IndexOfAny('\n', '\r') : -1;
                afterReturn = end >= 0 && rest[end] == '\r';
                rest = end >= 0 ? rest[(end + 1)..] : line < firstLine ? [] : rest;
                line += end >= 0 ? 1 : 0;
            }

            kept.Append(rest);
        }

        return (kept.Replace(XmlDecoder.Undecodable, "\uFFFD").ToString(), firstLine == 1 && kept.Length <= size);
    }

    private sealed class Decoded(Lookahead text) : ForwardStream(FileAccess.Read)
    {
        public override int Read(Span<byte> buffer) => text.Read(buffer);
    }
}
