using System.Globalization;

namespace Rowcast.Values;

/// <summary>A length of time such as 25:30 or 100:05:09.5.</summary>
internal static class Duration
{
    private const int MostHours = 1_000_000;

    public static bool TryRead(ReadOnlySpan<byte> cell, out decimal seconds)
    {
        cell = Blanks.Trim(cell);
        (seconds, int parts) = (0, 0);
        foreach (Range range in cell.Split((byte)':'))
        {
            NumberStyles style = parts == 2 ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
            if (parts == 3 || !decimal.TryParse(cell[range], style, CultureInfo.InvariantCulture, out decimal part)
                || (parts == 0 ? part > MostHours : part >= 60 || cell[range].Length < 2))
            {
                return false;
            }

            seconds = (seconds * 60) + part;
            parts++;
        }

        seconds *= parts == 2 ? 60 : 1;
        return parts > 1;
    }
}
