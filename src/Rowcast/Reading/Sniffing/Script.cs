using System.Text;

namespace Rowcast.Reading.Sniffing;

/// <summary>
/// A rough model of how a writing system is used. Surprise is in bits, so that readings of the same bytes can be
/// compared whether they make one character of two bytes or two.
/// </summary>
internal abstract class Script
{
    /// <summary>The surprise of a byte that the code page leaves undefined or gives to a control character.</summary>
    protected const double Impossible = 32;

    /// <summary>
    /// How unlikely it is that someone wrote <paramref name="text"/>, which <paramref name="encoding"/> decoded.
    /// </summary>
    public abstract double Surprise(string text, Encoding encoding);

    /// <summary>
    /// ASCII has a price too, because a double-byte reading can swallow it as the second half of a character.
    /// </summary>
    protected static double AsciiSurprise(char c) => c switch
    {
        ' ' => 0,
        >= 'a' and <= 'z' or >= 'A' and <= 'Z' or >= '0' and <= '9' or '|' => 4.5,
        _ => 10,
    };

    protected static char At(string text, int index) => (uint)index < (uint)text.Length ? text[index] : ' ';
}
