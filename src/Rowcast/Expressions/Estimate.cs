namespace Rowcast.Expressions;

/// <summary>
/// A number in the middle of a calculation, and the most by which an endless quotient may have left it off the truth.
/// </summary>
internal readonly record struct Estimate(decimal Value, double Error = 0)
{
    /// <summary>What a spreadsheet holds, so that a quotient is still a number there.</summary>
    private const int SettledDigits = 15;

    private const int FewestPlaces = 6;
    private const int MostPlaces = 20;

    /// <summary>Keeps a logarithm that should be a whole number from falling just short of it.</summary>
    private const double Slack = 1e-9;

    public bool IsExact => Error == 0;

    public bool MayBeZero => IsExact ? Value == 0 : Size <= Error;

    public double Size => Math.Abs((double)Value);

    /// <summary>
    /// The same number, known to have been rounded to the last place that a <see cref="decimal"/> of its size has.
    /// </summary>
    public Estimate Rounded() =>
        this with
        {
            Error = Error
                + (Math.Pow(10, -Math.Min(Decimals.Digits, Math.Floor(Math.Log10((double)decimal.MaxValue / Size))))
                    / 2),
        };

    /// <summary>
    /// Drops the last digits, where the error has gathered, so that 10 / 3 * 3 is 10. Null if the error has reached so
    /// far that neither <see cref="SettledDigits"/> digits nor <see cref="FewestPlaces"/> places can be trusted.
    /// </summary>
    public decimal? Settle()
    {
        if (IsExact)
        {
            return Value;
        }

        int trusted = (int)Math.Min(Decimals.Digits, Math.Floor(Slack - Math.Log10(2 * Error)));
        int significant = SettledDigits - Decimals.WholeDigits(Value);
        if (trusted < Math.Clamp(significant, 0, FewestPlaces))
        {
            return null;
        }

        decimal settled = Decimals.Round(Value, Math.Min(trusted, Math.Clamp(significant, FewestPlaces, MostPlaces)));
        return settled != 0 || MayBeZero ? settled : Decimals.Round(Value, trusted);
    }
}
