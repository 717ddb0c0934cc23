namespace Rowcast.Templates.Calculation;

/// <summary>What <c>*</c>, <c>.</c> and their like mean in a text that is looked for.</summary>
internal enum Patterns
{
    None,
    Wildcards,
    RegularExpressions,
}

/// <summary>The settings of a workbook on which its results depend. The defaults are Excel's.</summary>
/// <param name="Now">The moment for TODAY and NOW.</param>
internal sealed record BookRules(DateTime Now)
{
    public const string PrecisionAsShown = "is in a workbook that rounds its numbers as it shows them";

    public bool IsDate1904 { get; init; }

    /// <summary>Whether <c>"a"="A"</c> is false.</summary>
    public bool IsCaseSensitive { get; init; }

    public Patterns Patterns { get; init; } = Patterns.Wildcards;

    public bool MatchesWholeCells { get; init; } = true;

    /// <summary>Whether the text of a fraction, a date or a month may be taken to be English.</summary>
    public bool IsEnglish { get; init; } = true;

    /// <summary>A setting under which nothing is worked out, in words that go on from "the formula in A1".</summary>
    public string? Obstacle { get; init; }

    /// <summary>False if the workbook is calculated only on demand, so that what it has saved may be stale.</summary>
    public bool TrustsSavedResults { get; init; } = true;

    /// <summary>False if it comes from a program that saves 0 for every result.</summary>
    public bool TrustsSavedZeros { get; init; } = true;

    /// <summary>The day that has the number 0, as seen from March 1900 on.</summary>
    public DateTime DayZero => IsDate1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30);

    public bool Trusts(Value saved) => TrustsSavedResults && saved.Kind is not (ValueKind.Empty or ValueKind.Unknown)
        && (TrustsSavedZeros || saved != Value.Of(0));
}
