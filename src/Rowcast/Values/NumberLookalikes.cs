using System.Buffers;
using System.Globalization;

namespace Rowcast.Values;

/// <summary>Columns in which each cell parses as a number, but which as a whole are plainly something else.</summary>
internal static class NumberLookalikes
{
    private static readonly SearchValues<byte> CodeBytes = SearchValues.Create("0123456789 ."u8);

    public static bool Fill(ColumnSample sample) =>
        AreCodes(sample) || AllAre(sample, IsAddress) || AllAre(sample, IsLabel);

    /// <summary>Postcodes and phone numbers (123 456, 612.345.678) all have the same number of digits.</summary>
    private static bool AreCodes(ColumnSample sample)
    {
        int? width = null;
        bool isGrouped = false;
        for (int index = 0; index < sample.Count; index++)
        {
            ReadOnlySpan<byte> cell = sample[index];
            int spaces = cell.Count((byte)' '), points = cell.Count((byte)'.');
            int digits = cell.Length - spaces - points;
            if (points == 1 || cell.ContainsAnyExcept(CodeBytes) || digits != (width ??= digits))
            {
                return false;
            }

            isGrouped |= (spaces > 0 && digits >= 6) || (points > 0 && digits >= 9);
        }

        return isGrouped;
    }

    private static bool AllAre(ColumnSample sample, Func<ReadOnlySpan<byte>, bool> test) =>
        Enumerable.Range(0, sample.Count).All(index => test(sample[index]));

    /// <summary>An IPv4 address, such as 10.100.200.150.</summary>
    private static bool IsAddress(ReadOnlySpan<byte> cell)
    {
        int octets = 0;
        foreach (Range part in cell.Split((byte)'.'))
        {
            octets += byte.TryParse(cell[part], NumberStyles.None, CultureInfo.InvariantCulture, out _) ? 1 : 0;
        }

        return octets == 4 && cell.Count((byte)'.') == 3;
    }

    private static bool IsLabel(ReadOnlySpan<byte> cell) =>
        Amount.TrySplit(cell, out Amount amount) && amount.CouldBeLabel;
}
