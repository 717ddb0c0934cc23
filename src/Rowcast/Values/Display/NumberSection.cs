using System.Globalization;
using System.Text;
using Rowcast.Buffering;

namespace Rowcast.Values;

/// <summary>One section of a <see cref="NumberPattern"/>. It rounds the digits that were typed, half up.</summary>
internal sealed class NumberSection
{
    /// <summary>For each place before the point, counted from the right, the text that follows it.</summary>
    private readonly List<string> _afterPlace = [];

    public NumberSection(string code, List<PatternPiece> pieces)
    {
        int first = pieces.FindIndex(piece => IsDigit(piece) || piece.Code == '.');
        int end = pieces.FindLastIndex(IsDigit) + 1;
        (first, end) = end == 0 ? (pieces.Count, pieces.Count) : (first, end);
        Thousands = pieces.Skip(end).TakeWhile(piece => piece.Code == ',').Count();
        (Before, After) = (TextOf(code, pieces[..first]), TextOf(code, pieces[(end + Thousands)..]));
        (HasDigits, Percents) = (end > first, pieces.Count(piece => piece.Code == '%'));

        List<PatternPiece> digits = pieces[first..end];
        if (digits.FindIndex(piece => piece is { Code: 'E' or 'e', Count: 1 }) is > 0 and int exponent)
        {
            ExponentDigits = digits.Skip(exponent).Count(IsDigit);
            digits = digits[..exponent];
        }

        int point = digits.FindIndex(piece => piece.Code == '.') is >= 0 and int found ? found : digits.Count;
        ReadWhole(code, digits[..point]);
        PatternPiece[] fraction = [.. digits.Skip(point + 1)];
        (Places, LeastPlaces) = (fraction.Length, Array.FindLastIndex(fraction, piece => piece.Code == '0') + 1);
        if (ExponentDigits > 0 && _afterPlace.Count > Math.Max(LeastWholeDigits, 1))
        {
            throw DisplayPattern.Fault(code, "asks for exponents in steps, which is not supported");
        }

        if (!fraction.All(IsDigit))
        {
            throw DisplayPattern.Fault(code, "has more than digits after its point, which is always the decimal mark");
        }
    }

    public string Before { get; }

    public string After { get; }

    public bool HasDigits { get; }

    public int LeastWholeDigits { get; private set; }

    public bool IsGrouped { get; private set; }

    public int Places { get; }

    public int LeastPlaces { get; }

    /// <summary>0 unless the number is written with an exponent.</summary>
    public int ExponentDigits { get; }

    /// <summary>How often the number is multiplied by 100.</summary>
    public int Percents { get; }

    /// <summary>How often it is divided by 1000.</summary>
    public int Thousands { get; }

    /// <summary>The texts among the digits, as in <c>000-0000</c>, each with the number of digits after it.</summary>
    public IEnumerable<(int Index, string Item)> Inserts => _afterPlace.Index().Where(text => text.Item.Length > 0);

    public void Write(DecimalNumber number, bool showsSign, byte mark, OutputBuffer output)
    {
        int point = number.IsZero ? 1 : number.Point + (2 * Percents) - (3 * Thousands);
        int exponent = ExponentDigits == 0 || number.IsZero ? 0 : point - Math.Max(LeastWholeDigits, 1);
        number = new DecimalNumber(number.Digits, point - exponent, number.IsNegative);
        number.Round(number.Point + Places, halfGoesUp: true);
        if (ExponentDigits > 0 && number.Point > Math.Max(LeastWholeDigits, 1))
        {
            number = new DecimalNumber(number.Digits, number.Point - 1, number.IsNegative);
            exponent++;
        }

        output.Write(showsSign && number.IsNegative && !number.IsZero ? "-"u8 : []);
        output.Write(Before);
        if (HasDigits)
        {
            WriteDigits(number, mark, output);
        }

        if (ExponentDigits > 0)
        {
            output.Write(exponent < 0 ? "E-"u8 : "E+"u8);
            output.Write(Math.Abs(exponent).ToString(CultureInfo.InvariantCulture).PadLeft(ExponentDigits, '0'));
        }

        output.Write(After);
    }

    private static bool IsDigit(PatternPiece piece) => piece.Code is '0' or '#' or '?';

    private static string TextOf(string code, IEnumerable<PatternPiece> pieces) => string.Concat(pieces.Select(piece =>
        piece.IsText ? piece.Text
        : piece.Code is '%' or '.' or ',' ? piece.Code.ToString()
        : throw DisplayPattern.Fault(code, $"has {piece.Code}, which is no code for a number")));

    private static byte DigitAt(in DecimalNumber number, int index) =>
        (uint)index < (uint)number.Digits.Length ? number.Digits[index] : (byte)'0';

    private void ReadWhole(string code, List<PatternPiece> pieces)
    {
        var following = new StringBuilder();
        foreach (PatternPiece piece in Enumerable.Reverse(pieces))
        {
            if (IsDigit(piece))
            {
                _afterPlace.Add(following.ToString());
                LeastWholeDigits = piece.Code == '0' ? _afterPlace.Count : LeastWholeDigits;
                following.Clear();
            }
            else if (piece.Code == ',')
            {
                IsGrouped = true;
            }
            else
            {
                following.Insert(0, TextOf(code, [piece]));
            }
        }

        if (pieces.Exists(piece => piece.Text == "/") && pieces.Exists(piece => piece.Code == '?'))
        {
            throw DisplayPattern.Fault(code, "is a fraction, which is not supported");
        }

        // Whoever writes 0,00 means a decimal comma, and would get no decimals at all.
        if (IsGrouped && pieces.Count - pieces.FindLastIndex(piece => piece.Code == ',') <= 3)
        {
            throw new FormatException(
                $"a comma in {code} stands for thousands; write the decimal mark as a point, "
                + "and add --output-decimal comma");
        }
    }

    private void WriteDigits(in DecimalNumber number, byte mark, OutputBuffer output)
    {
        int whole = Math.Max(number.IsZero ? 0 : number.Point, LeastWholeDigits);
        for (int place = whole - 1; place >= 0; place--)
        {
            output.Write(DigitAt(number, number.Point - 1 - place));
            if (place < _afterPlace.Count && _afterPlace[place].Length > 0)
            {
                output.Write(_afterPlace[place]);
            }
            else if (IsGrouped && place > 0 && place % 3 == 0)
            {
                output.Write((byte)(mark == '.' ? ',' : '.'));
            }
        }

        int places = Math.Max(LeastPlaces, number.IsZero ? 0 : number.Digits.Length - number.Point);
        if (places > 0)
        {
            output.Write(mark);
        }

        for (int place = 0; place < places; place++)
        {
            output.Write(DigitAt(number, number.Point + place));
        }
    }
}
