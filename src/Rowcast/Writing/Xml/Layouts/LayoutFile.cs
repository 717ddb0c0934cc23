using System.Text;
using System.Text.Unicode;

namespace Rowcast.Writing.Xml.Layouts;

/// <summary>Reads a layout.</summary>
internal static class LayoutFile
{
    private const int LargestSize = 4 * 1024 * 1024;

    public static LayoutTag Read(Input input) => LayoutParser.Parse(Lines(input.ReadAll(LargestSize), input.Name), input.Name);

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
