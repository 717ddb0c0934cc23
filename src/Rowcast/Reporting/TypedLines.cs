using System.Text;
using System.Text.Unicode;

namespace Rowcast.Reporting;

/// <summary>Reads a small file that someone has typed, in UTF-8 or UTF-16 and with any kind of line end.</summary>
internal static class TypedLines
{
    /// <summary>
    /// The lines that are neither blank nor comments. A line in another encoding is damaged; a comment may be in any.
    /// </summary>
    public static IEnumerable<(int Number, string Text, bool IsDamaged)> Of(byte[] bytes)
    {
        // Such a file starts with an ASCII character, whose zero byte shows UTF-16 even without a mark.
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
            if (line.AsSpan().TrimStart() is not ([] or ['#', ..]))
            {
                bool isDamaged = !isUtf8 && reader.CurrentEncoding is UTF8Encoding && line.Contains('\uFFFD');
                yield return (number, line, isDamaged);
            }
        }
    }
}
