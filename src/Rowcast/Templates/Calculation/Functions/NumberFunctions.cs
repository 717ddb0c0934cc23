namespace Rowcast.Templates.Calculation;

internal static class NumberFunctions
{
    public static Function? Named(string name) => name switch
    {
        "ROUND" => Rounding(Digits.HalfUp),
        "ROUNDUP" => Rounding(number => -Down(-number)),
        "ROUNDDOWN" or "TRUNC" => Rounding(Down),
        "INT" => Of(Digits.Floor),
        "ABS" => Of(Math.Abs),
        "SIGN" => Of(number => Math.Sign(number)),
        "SQRT" => Of(Math.Sqrt),
        "POWER" => Function.Of("NN", (values, _) => Power(values[0].Number, values[1].Number)),
        "MOD" => new Function(2, 2, (call, in at) => Remainder(call.Number(0, at), call.Number(1, at))),
        _ => null,
    };

    /// <summary>The programs differ on 0^0, on roots of negative numbers, and on what is too small to hold.</summary>
    public static Value Power(double number, double exponent)
    {
        double power = Math.Pow(number, exponent);
        bool isAgreed =
            number == 0 ? exponent != 0 : (number > 0 || double.IsInteger(exponent)) && Math.Abs(power) > 1e-300;
        return isAgreed ? Value.Of(power) : Value.Disputed;
    }

    private static Function Of(Func<double, double> calculate) =>
        Function.Of("N", (values, _) => Value.Of(calculate(values[0].Number)));

    private static Function Rounding(Func<double, double> toWhole) => Function.Of(
        "Nn", (values, _) => Digits.Round(values[0].Number, values is [_, Value places] ? places.Number : 0, toWhole));

    /// <summary>LibreOffice first rounds to 12 digits.</summary>
    private static double Down(double number) => Math.Abs(number) < 1e12 ? Digits.Floor(number) : double.NaN;

    /// <summary>LibreOffice may come upon a zero before it does upon an error.</summary>
    private static Value Remainder(Value number, Value divisor) =>
        divisor == Value.Of(0) ? Value.Worse(number, Value.DivisionByZero)
        : number.IsFailure || divisor.IsFailure ? Value.Worse(number, divisor)
        : Remainder(number.Number, divisor.Number);

    /// <summary>Just short of a multiple, one program gives 0 and the other almost the divisor.</summary>
    private static Value Remainder(double number, double divisor)
    {
        double times = Math.Floor(number / divisor), rest = Digits.Add(number, -times * divisor);
        return Math.Abs(times) < 1e9 && times == Digits.Floor(number / divisor) ? Value.Of(rest) : Value.Disputed;
    }
}
