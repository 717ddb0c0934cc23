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
    };

    public static readonly Alphabet CentralEuropean = new(
        isLatin: true, "łóęąśżńćź", "íářěčéýžšůúňťď", "áíčýžšéúľťňôäóď", "áéőöóüíűú", "čšžćđ", "ăşţîâ");

    public static readonly Alphabet Turkish = new(isLatin: true, "ıüşçğöİâ");

    public static readonly Alphabet Cyrillic = new(
        isLatin: false, "аоеинрствлкмдпуяыбгзьчйхжшюцфщэёъ", "аоніиервтслкудмпяьзбгчйхцжшюїєфщґ", "аиоенрстјвклудмпгзбчшцћжњфхљђџ");

    public static readonly Alphabet Greek = new(isLatin: false, "αοινετρςκλσμπυηίάέόγδήωύχθβφώξζψϊΐϋ");

    private static readonly SearchValues<char> StressedGreek = SearchValues.Create("άέήίόύώΐΆΈΉΊΌΎΏ");

    private const string Vowels = "aeiouyáéíóúýàèìòùâêîôûäëïöüãõåøæąęěůőűăıİаеёиоуыэюяіїєαεηιουωάέήίόύώϊϋΐ";
    private const string NeverFirst = "ьъыйςąęńůěãßğðý";
    private const string CommonSigns = "€£’“”‘–—…°«»•\u00A0§©®™±²³µ½¼¾×·´„№¥¢¿¡ºª";
    private const string SignsWithinWords = "’–—…\u00A0´·";
    private const string SignsBeforeWords = "“‘«„¿¡•€£°µ”»×№";
    private const string SignsAfterWords = "”“»«®™²³°ºª€£×";

    /// <summary>The extra price of each letter when a list of names draws on several languages at once.</summary>
    private double MixingSurprise { get; init; } = 1.1;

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
                surprise += isLatin ? AccentSurprise(twoBefore, before, c, after) : SpellingSurprise(twoBefore, before, lower, after);
                surprise += PositionSurprise(char.ToLowerInvariant(before), lower, char.ToLowerInvariant(after));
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

    // These rules separate letters that share a byte: è and č, ñ and ń, ø and ř, ì and ě, õ and ő, þ and ş, ý and ı.
    private static double PositionSurprise(char before, char letter, char after) => letter switch
    {
        _ when !IsLetter(before) && NeverFirst.Contains(letter) => 7,
        'ς' when IsLetter(after) => 8,
        'ñ' when !Vowels.Contains(after) => 6,
        'ø' or 'æ' when Vowels.Contains(before) || (Vowels.Contains(after) && after is not ('y' or 'e')) => 4,
        'è' when (Vowels.Contains(before) && before is not ('i' or 'u' or 'y')) || Vowels.Contains(after) => 4,
        'č' or 'ć' or 'ň' or 'ř' when IsConsonant(before) && before != 'r' && !Vowels.Contains(after) => 6,
        'è' when !IsLetter(before) && IsLetter(after) => 4,
        'ì' or 'ò' or 'ù' when IsLetter(after) => 4,
        'ø' when IsLetter(before) && after == 'e' => 2,
        'ð' when IsConsonant(before) && before is not ('r' or 'g' or 'f') => 4,
        'þ' when IsLetter(before) => 4,
        'õ' or 'û' when !IsLetter(after) => 7,
        'ý' => 3,
        _ => 0,
    };

    private static bool IsConsonant(char lower) => IsLetter(lower) && !Vowels.Contains(lower);

    // Lower-case Greek marks the stress in every word of two syllables or more; Cyrillic that is misread as Greek does not.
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
        !IsAccented(before) ? (IsLetter(before) || IsLetter(after) || c is 'à' or 'é' or 'è' or 'Ø' ? 0 : 2) : IsAccented(twoBefore) ? 5 : 1.5;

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

        return surprise + (IsAccented(twoBefore) && vowel == Vowels.Contains(char.ToLowerInvariant(twoBefore)) ? 2 : 0.8);
    }
}
