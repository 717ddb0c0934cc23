using Rowcast.Values;

namespace Rowcast.Writing.Printf;

/// <summary>The flags of a conversion, in the order of <see cref="Spec.FlagCharacters"/>.</summary>
[Flags]
internal enum Style
{
    None = 0,
    Left = 1,
    Plus = 2,
    Space = 4,
    Alternate = 8,
    Zeros = 16,
    Grouped = 32,
}

/// <summary>How one value is to look. A negative precision means that none was given.</summary>
internal readonly record struct Spec(char Letter, Style Style, int Width, int Precision)
{
    public const string FlagCharacters = "-+ #0'";

    /// <summary>The largest width or precision. Without one, a stray cell could ask for gigabytes of blanks.</summary>
    public const int Largest = 10_000;

    public bool IsText => Letter is 's' or 'c' or 'b' or 'q';

    public bool IsInteger => IsSignedInteger || Letter is 'u' or 'o' or 'x' or 'X';

    public bool IsSignedInteger => Letter is 'd' or 'i';

    public bool IsHexFloat => Letter is 'a' or 'A';

    public bool IsUpper => Letter < 'a';

    public char LowerLetter => (char)(Letter | 0x20);

    /// <summary>The precision of f, e and g.</summary>
    public int Places => Precision < 0 ? 6 : Precision;

    public bool Has(Style style) => (Style & style) != 0;

    /// <summary>How many of a number's digits a conversion f, e or g shows.</summary>
    public int DigitsShownOf(in DecimalNumber number) => LowerLetter switch
    {
        'f' => number.Point + Places,
        'e' => Places + 1,
        _ => Math.Max(Places, 1),
    };
}
