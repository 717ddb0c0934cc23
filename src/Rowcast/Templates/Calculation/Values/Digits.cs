using System.Globalization;
using Rowcast.Buffering;

namespace Rowcast.Templates.Calculation;

/// <summary>Arithmetic as spreadsheets do it: on doubles, of which only 15 digits count.</summary>
internal static class Digits
{
    /// <summary>Two numbers that differ by less than this part of themselves are one.</summary>
    private const double Noise = 1.0 / (1L << 48);

    private const double FirstOf16Digits = 1e15;

    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 16).Select(power => Math.Pow(10, power))];

    public static bool AreEqual(double left, double right) =>
        left == right || Math.Abs(left - right) < Math.Min(Math.Abs(left), Math.Abs(right)) * Noise;

    /// <summary>0.3 - 0.1 - 0.2 is 0.</summary>
    public static double Add(double left, double right) => AreEqual(left, -right) ? 0 : left + right;

    /// <summary>Without the noise past its 15th digit.</summary>
    public static double Clean(double number) =>
        double.Parse(number.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>4.35 * 100 is 435, though the double is just under that.</summary>
    public static double Floor(double number)
    {
        double nearest = Math.Round(number);
        bool isNoisy = number < nearest && nearest - number < Math.Abs(number) * 1e-14;
        return Math.Floor(isNoisy ? Clean(number) : number);
    }

    /// <summary><paramref name="toWhole"/> rounds a number that is not negative, or gives NaN for a doubt.</summary>
    public static Value Round(double number, double places, Func<double, double> toWhole)
    {
        if (Math.Abs(places) >= PowersOfTen.Length || !double.IsInteger(places))
        {
            return Value.Disputed;
        }

        double power = PowersOfTen[(int)Math.Abs(places)];
        double scaled = places < 0 ? Math.Abs(number) / power : Math.Abs(number) * power;
        double whole = scaled < FirstOf16Digits ? toWhole(scaled) : scaled;
        return double.IsNaN(whole)
            ? Value.Disputed
            : Value.Of(Math.CopySign(places < 0 ? whole * power : whole / power, number));
    }

    public static double HalfUp(double number) => Floor(number + 0.5);

    /// <summary>Writes 15 digits, as an XML Schema double.</summary>
    public static void Write(double number, OutputBuffer output)
    {
        // Most results are money, and to format a decimal takes a fraction of the time.
        double scaled = Math.Abs(number) * 10_000, whole = Math.Round(scaled);
        if (whole >= FirstOf16Digits || Math.Abs(scaled - whole) > whole * (Noise / 8))
        {
            number.TryFormat(output.GetSpan(OutputBuffer.Stride), out int length, "G15", CultureInfo.InvariantCulture);
            output.Advance(length);
            return;
        }

        (long units, long fraction) = Math.DivRem((long)whole, 10_000);
        output.Write(number < 0 ? "-"u8 : []);
        output.WriteNumber(units);
        output.Write(fraction > 0 ? "."u8 : []);
        for (; fraction > 0; fraction = fraction % 1000 * 10)
        {
            output.Write((byte)('0' + (fraction / 1000)));
        }
    }
}
