using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using Rowcast.Rows;

namespace Rowcast.Writing.Xml.Layouts;

/// <summary>Reads a layout. One from a stream or a pipe cannot be read again, so it is remembered for as long as its input lives.</summary>
internal static class LayoutFile
{
    private const int LargestSize = 4 * 1024 * 1024;

    private static readonly ConditionalWeakTable<Input, LayoutTag> ReadOnce = [];

    public static LayoutTag Read(Input input)
    {
        lock (input)
        {
            if (ReadOnce.TryGetValue(input, out LayoutTag? known))
            {
                return known;
            }

            Stream stream = input.Open();
            try
            {
                LayoutTag root = LayoutParser.Parse(Lines(ReadAll(stream, input.Name), input.Name), input.Name);
                if (!input.IsFile || !stream.CanSeek)
                {
                    ReadOnce.Add(input, root);
                }

                return root;
            }
            catch (Exception cause) when (FileFaults.Is(cause))
            {
                throw FileFaults.Describe(cause, input.Name, "read");
            }
            finally
            {
                input.Close(stream);
            }
        }
    }

    private static byte[] ReadAll(Stream stream, string file)
    {
        var bytes = new OutputBuffer();
        while (stream.Read(bytes.GetSpan(4096)) is > 0 and int count)
        {
            bytes.Advance(count);
            if (bytes.Length > LargestSize)
            {
                throw new LayoutPlace(file, 0).Error($"a layout can be {ByteSize.Format(LargestSize)} at most; check that this is the right file");
            }
        }

        return bytes.Written.ToArray();
    }

    /// <summary>The lines that are neither blank nor comments. A comment may be in any encoding, since it is never written.</summary>
    private static IEnumerable<(LayoutPlace Place, string Text)> Lines(byte[] bytes, string file)
    {
        // A layout starts with an ASCII character, whose zero byte shows UTF-16 even without a mark.
        Encoding unmarked = bytes switch
        {
            [> 0, 0, ..] => Encoding.Unicode,
            [0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        bool isUtf8 = Utf8.IsValid(bytes);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            var place = new LayoutPlace(file, number);
            if (line.AsSpan().TrimStart() is not ([] or ['#', ..]))
            {
                bool isDamaged = !isUtf8 && reader.CurrentEncoding is UTF8Encoding && line.Contains('\uFFFD');
                yield return isDamaged ? throw place.Error("this line is not in UTF-8; save the layout as UTF-8") : (place, line);
            }
        }
    }
}
