using System.Globalization;

namespace Rowcast.Templates.Odf;

/// <summary>Lengths as OpenDocument writes them, such as <c>2.258cm</c>.</summary>
internal static class Lengths
{
    /// <summary>Null for anything that is not a length.</summary>
    public static double? Points(string? length) =>
        length is [.. string number, _, _]
            && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value * PointsIn(length[^2..])
            : null;

    public static string Of(double points) => string.Create(CultureInfo.InvariantCulture, $"{points:0.##}pt");

    private static double? PointsIn(string unit) =>
        unit switch
        {
            "in" => 72,
            "cm" => 72 / 2.54,
            "mm" => 72 / 25.4,
            "pt" => 1,
            "pc" => 12,
            "px" => 0.75,
            _ => null,
        };
}
