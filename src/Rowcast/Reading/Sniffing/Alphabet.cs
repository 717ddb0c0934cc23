using System.Buffers;
using System.Text;

namespace Rowcast.Reading.Sniffing;

/// <summary>Judges a single-byte reading by its letters, their case and their neighbours.</summary>
/// <param name="isLatin">Whether the letters mix with ASCII ones within a word.</param>
/// <param name="languages">The lower-case letters beyond ASCII of each language, commonest first.</param>
internal sealed class Alphabet(bool isLatin, params string[] languages) : Script
{
    public static readonly Alphabet Western = new(
        isLatin: true,
        "éèàêçôîâûëïùœ", "üäöß", "óíáéñúü", "ãçáéíóõêúâôà", "àèòùéìóíçï", "äåöé", "øåæé", "áíóðæúöéþý", "äšžõüö")
    {
        MixingSurprise = 0.7,
        RareLetters = "ðþý",
    };

    public static readonly Alphabet CentralEuropean = new(
        isLatin: true, "łóęąśżńćź", "íářěčéýžšůúňťď", "áíčýžšéúľťňôäóď", "áéőöóüíűú", "čšžćđ", "ăşţîâ");

    public static readonly Alphabet Turkish = new(isLatin: true, "ıüşçğöİâ");

    public static readonly Alphabet Baltic = new(isLatin: true, "ėšųžįūčąę", "āēīšūņļžķģč");

    public static readonly Alphabet Cyrillic = new(
        isLatin: false,
        "аоеинрствлкмдпуяыбгзьчйхжшюцфщэёъ",
        "аоніиервтслкудмпяьзбгчйхцжшюїєфщґ",
        "аиоенрстјвклудмпгзбчшцћжњфхљђџ");

    public static readonly Alphabet Greek = new(isLatin: false, "αοινετρςκλσμπυηίάέόγδήωύχθβφώξζψϊΐϋ");

    private static readonly SearchValues<char> StressedGreek = SearchValues.Create("άέήίόύώΐΆΈΉΊΌΎΏ");

    private const string Vowels = "аеёиоуыэюяіїєαεηιουωάέήίόύώϊϋΐ";
    private const string NeverFirst = "ьъыйς";
    private const string CommonSigns = "€£’“”‘–—…°«»•\u00A0§©®™±²³µ½¼¾×·´„№¥¢¿¡ºª";
    private const string SignsWithinWords = "’–—…\u00A0´·";
    private const string SignsBeforeWords = "“‘«„¿¡•€£°µ”»×№";
    private const string SignsAfterWords = "”“»«®™²³°ºª€£×";

    public bool IsLatin => isLatin;

    /// <summary>The extra price of each letter when a list of names draws on several languages at once.</summary>
    private double MixingSurprise { get; init; } = 2;

    /// <summary>Letters that only a language with few writers has.</summary>
    private string RareLetters { get; init; } = "";

    public override double Surprise(string text, Encoding encoding)
    {
        double surprise = 0;
        double[] byLanguage = new double[languages.Length];
        double mixed = 0;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i], twoBefore = At(text, i - 2), before = At(text, i - 1), after = At(text, i + 1);
            surprise += CaseSurprise(twoBefore, before, c);
            if (char.IsAscii(c))
            {
                surprise += AsciiSurprise(c);
            }
            else if (!IsLetter(c))
            {
                surprise += SignSurprise(before, c, after);
            }
            else
            {
                char lower = c == 'İ' ? c : char.ToLowerInvariant(c);
                surprise += isLatin
                    ? AccentSurprise(twoBefore, before, c, after)
                        + Neighbours.Surprise(LowerLetter(before), lower, LowerLetter(after))
                    : SpellingSurprise(twoBefore, before, lower, after) + PositionSurprise(before, lower, after);
                surprise += RareLetters.Contains(lower) ? 1.5 : 0;
                surprise += !IsLetter(before) && IsGreekWithoutStress(text.AsSpan(i)) ? 5 : 0;
                double least = double.MaxValue;
                for (int language = 0; language < languages.Length; language++)
                {
                    double letter = LetterSurprise(languages[language].IndexOf(lower));
                    byLanguage[language] += letter;
                    least = Math.Min(least, letter);
                }

                mixed += least + MixingSurprise;
            }
        }

        return surprise + Math.Min(mixed, byLanguage.Min());
    }

    private static bool IsLetter(char c) => char.IsLetter(c) && c is not ('µ' or 'º' or 'ª' or 'ˆ' or 'ˇ' or 'ƒ');

    private static bool IsAccented(char c) => !char.IsAscii(c) && IsLetter(c);

    private double LetterSurprise(int rank) => rank < 0 ? 14 : isLatin ? 5.5 + (0.3 * rank) : 3.2 + (0.14 * rank);

    private static char LowerLetter(char c) => c == 'İ' ? 'i' : IsLetter(c) ? char.ToLowerInvariant(c) : ' ';

    private static double PositionSurprise(char before, char lower, char after) =>
        !IsLetter(before) && NeverFirst.Contains(lower) ? 7 : lower == 'ς' && IsLetter(after) ? 8 : 0;

    // Lower-case Greek marks the stress in every word of two syllables or more; Cyrillic that is misread as Greek does
    // not.
    private static bool IsGreekWithoutStress(ReadOnlySpan<char> rest)
    {
        int length = rest.IndexOfAnyExceptInRange('Ά', 'ώ');
        return length > 3 && char.IsLower(rest[1]) && !rest[..length].ContainsAny(StressedGreek);
    }

    private static double CaseSurprise(char twoBefore, char before, char c)
    {
        if ((char.IsAscii(before) && char.IsAscii(c)) || !IsLetter(before) || !IsLetter(c) || c == 'ß')
        {
            return 0;
        }

        return (char.IsUpper(before), char.IsUpper(c)) switch
        {
            (false, true) => 9,
            (true, true) => char.IsUpper(twoBefore) ? 0.2 : 2.5,
            (true, false) => char.IsUpper(twoBefore) ? 8 : 0,
            _ => 0,
        };
    }

    private static double SignSurprise(char before, char sign, char after)
    {
        if (char.IsControl(sign) || sign is '\uFFFD' or (>= '\uE000' and <= '\uF8FF'))
        {
            return Impossible;
        }

        double surprise = CommonSigns.Contains(sign) ? 8 : 15;
        if (SignsWithinWords.Contains(sign))
        {
            return surprise + (sign != '’' && IsLetter(before) && char.IsLower(after) ? 3 : 0);
        }

        surprise += IsLetter(before) && !SignsAfterWords.Contains(sign) ? 5 : 0;
        surprise += IsLetter(after) && !SignsBeforeWords.Contains(sign) ? 5 : 0;
        return surprise + (IsLetter(before) && IsLetter(after) ? 5 : 0);
    }

    // Accents come singly or in pairs among plain letters.
    private static double AccentSurprise(char twoBefore, char before, char c, char after) =>
        !IsAccented(before)
            ? (IsLetter(before) || IsLetter(after) || c is 'à' or 'é' or 'è' or 'Ø' ? 0 : 5)
            : IsAccented(twoBefore) ? 5 : 1.5;

    // Words stay within one script, are seldom one letter long, and tend to alternate vowels and consonants.
    private static double SpellingSurprise(char twoBefore, char before, char lower, char after)
    {
        double surprise = (char.IsAsciiLetter(before) ? 9 : 0) + (char.IsAsciiLetter(after) ? 9 : 0);
        if (!IsAccented(before))
        {
            return surprise + (IsAccented(after) ? 0 : 5);
        }

        bool vowel = Vowels.Contains(lower);
        if (vowel != Vowels.Contains(char.ToLowerInvariant(before)))
        {
            return surprise - 0.6;
        }

        return surprise
            + (IsAccented(twoBefore) && vowel == Vowels.Contains(char.ToLowerInvariant(twoBefore)) ? 2 : 0.8);
    }
}
