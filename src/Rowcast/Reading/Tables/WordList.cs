using System.Text;

namespace Rowcast.Reading.Tables;

/// <summary>Words to look for in cells, whatever the case of their ASCII letters. Making one costs nothing.</summary>
/// <param name="words">With a bar between them.</param>
internal readonly ref struct WordList(ReadOnlySpan<byte> words)
{
    private readonly ReadOnlySpan<byte> _words = words;

    private enum Place
    {
        Whole,
        Start,
        End,
    }

    public bool Contains(ReadOnlySpan<byte> text) => IsAt(Place.Whole, text);

    /// <summary>
    /// Whether the text is one of the words, or starts with one: "Total due", but not "TotalEnergies".
    /// </summary>
    public bool Starts(ReadOnlySpan<byte> text) => IsAt(Place.Start, text);

    public bool Ends(ReadOnlySpan<byte> text) => IsAt(Place.End, text);

    private static bool IsBorder(byte next) => Ascii.IsValid(next) && !char.IsAsciiLetterOrDigit((char)next);

    private bool IsAt(Place place, ReadOnlySpan<byte> text)
    {
        foreach (Range range in _words.Split((byte)'|'))
        {
            ReadOnlySpan<byte> word = _words[range];
            int rest = text.Length - word.Length;
            bool isFound = (rest, place) switch
            {
                (0, _) => RowText.AreAlike(text, word),
                ( > 0, Place.Start) => IsBorder(text[word.Length]) && RowText.AreAlike(text[..word.Length], word),
                ( > 0, Place.End) => IsBorder(text[rest - 1]) && RowText.AreAlike(text[rest..], word),
                _ => false,
            };
            if (isFound)
            {
                return true;
            }
        }

        return false;
    }
}
