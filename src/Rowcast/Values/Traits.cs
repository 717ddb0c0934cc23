namespace Rowcast.Values;

/// <summary>
/// In place of <see cref="Enum.HasFlag"/>, which allocates wherever code is not optimised, as in a browser.
/// </summary>
internal static class Traits
{
    public static bool Has(this NumberTraits traits, NumberTraits trait) => (traits & trait) != 0;

    public static bool Has(this DateTraits traits, DateTraits trait) => (traits & trait) != 0;
}
