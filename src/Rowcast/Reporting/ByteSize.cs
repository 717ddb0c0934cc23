using System.Globalization;

namespace Rowcast.Reporting;

/// <summary>Sizes as people write them. K, M and G are powers of 1024.</summary>
internal static class ByteSize
{
    private static readonly string[] Units = ["bytes", "KiB", "MiB", "GiB", "TiB"];

    public static string Format(long bytes)
    {
        int unit = Math.Min((int)long.Log2(Math.Max(bytes, 1)) / 10, Units.Length - 1);
        return string.Create(CultureInfo.InvariantCulture, $"{bytes / Math.Pow(1024, unit):0.#} {Units[unit]}");
    }

    /// <summary>Reads <c>4096</c>, <c>512K</c>, <c>64MB</c> or <c>1 GiB</c>.</summary>
    public static long? Parse(string text)
    {
        int digits = text.AsSpan().IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : text.Length;
        int? shift = text[digits..].Trim().ToUpperInvariant() switch
        {
            "" or "B" => 0,
            "K" or "KB" or "KIB" => 10,
            "M" or "MB" or "MIB" => 20,
            "G" or "GB" or "GIB" => 30,
            _ => null,
        };
        return uint.TryParse(text.AsSpan(0, digits), CultureInfo.InvariantCulture, out uint count)
            ? (long)count << shift
            : null;
    }
}
