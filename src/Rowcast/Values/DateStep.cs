using System.Text;

namespace Rowcast.Values;

/// <summary>One code of a <see cref="DatePattern"/>, or the text between two.</summary>
internal sealed record DateStep(char Code, bool IsPadded, byte[] Text)
{
    public const char Literal = '\0';

    /// <summary>The number of digits of a padded number, or 0 for what is not a number.</summary>
    public int Width { get; } = Code switch
    {
        Literal or 'a' or 'A' or 'b' or 'B' or 'p' or 'z' or 'Z' => 0,
        's' or 'u' or 'w' => 1,
        'j' => 3,
        'G' or 'Y' => 4,
        'f' => 6,
        _ => 2,
    };

    public bool IsNumber => Width > 0;

    public bool IsSpacePadded => Code is 'e' or 'k' or 'l';

    public static DateStep Of(string literal) => new(Literal, IsPadded: false, Encoding.UTF8.GetBytes(literal));
}
