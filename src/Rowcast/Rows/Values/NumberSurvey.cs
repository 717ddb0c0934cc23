using System.Buffers;
using System.Globalization;

namespace Rowcast.Rows.Values;

/// <summary>Works out from a column's sample whether it holds numbers, and with which marks.</summary>
internal static class NumberSurvey
{
    public const string DoubtCode = "ambiguous-number";

    private static readonly SearchValues<byte> CodeBytes = SearchValues.Create("0123456789 ."u8);

    /// <summary>
    /// Gives null if the column is not declared and does not hold numbers. With <paramref name="presumesPoint"/>, 1.234 has a
    /// decimal point unless another cell speaks against it.
    /// </summary>
    public static ValueReader? Of(ColumnSample sample, byte? givenMark, bool isDeclared, bool presumesPoint)
    {
        Span<byte> plain = stackalloc byte[NumberSyntax.MaxLength];
        bool needsPoint = false, needsComma = false, hasComma = false;
        int ambiguous = -1;
        for (int index = 0; index < sample.Count; index++)
        {
            ReadOnlySpan<byte> cell = sample[index];
            bool fitsPoint = givenMark != ',' && Fits(cell, (byte)'.', plain, isDeclared);
            bool fitsComma = givenMark != '.' && Fits(cell, (byte)',', plain, isDeclared);
            needsPoint |= fitsPoint && !fitsComma;
            hasComma |= cell.Contains((byte)',');
            needsComma |= fitsComma && !fitsPoint;
            if (!isDeclared && (!(fitsPoint || fitsComma) || (needsPoint && needsComma)))
            {
                return null;
            }

            ambiguous = ambiguous < 0 && fitsPoint && fitsComma && cell.ContainsAny(".,"u8) ? index : ambiguous;
        }

        if (!isDeclared && (AreCodes(sample) || AreAddresses(sample)))
        {
            return null;
        }

        needsPoint |= presumesPoint && ambiguous >= 0 && !hasComma && (isDeclared || !needsComma);
        byte? mark = givenMark ?? (needsPoint == needsComma ? null : needsPoint ? (byte)'.' : (byte)',');
        Diagnostic? doubt = mark is null && ambiguous >= 0 ? Doubt(sample, ambiguous, isDeclared) : null;
        return doubt is not null && !isDeclared
            ? new ValueReader { Doubt = doubt }
            : WithFormat(new ValueReader { Type = ColumnType.Number, IsDeclared = isDeclared, Mark = mark, Doubt = doubt }, sample);
    }

    private static bool Fits(ReadOnlySpan<byte> cell, byte mark, Span<byte> plain, bool isDeclared) =>
        NumberSyntax.TryRead(cell, mark, plain, out _, out NumberTraits traits) && (isDeclared || (traits & NumberTraits.Unlikely) == 0);

    private static Diagnostic Doubt(ColumnSample sample, int index, bool isDeclared) => sample.Doubt(
        index,
        DoubtCode,
        $"could have a decimal mark or a thousands mark, so {(isDeclared ? "such values stay" : "the column stays")} text; "
        + "say which mark is the decimal one with --decimal . or --decimal ,");

    private static ValueReader WithFormat(ValueReader reader, ColumnSample sample)
    {
        Span<byte> plain = stackalloc byte[NumberSyntax.MaxLength];
        int? decimals = null;
        bool isUniform = true, isGrouped = false;
        for (int index = 0; index < sample.Count; index++)
        {
            if (reader.TryReadSpelling(sample[index], plain, out int length, out NumberTraits traits))
            {
                int places = traits.HasFlag(NumberTraits.Fraction) ? length - plain.IndexOf((byte)'.') - 1 : 0;
                isUniform &= places == (decimals ??= places) && !traits.HasFlag(NumberTraits.Exponent);
                isGrouped |= traits.HasFlag(NumberTraits.Grouped);
            }
        }

        return reader with { Decimals = isUniform ? decimals : null, IsGrouped = isGrouped };
    }

    /// <summary>Postcodes and phone numbers (123 456, 612.345.678) differ from amounts in that all have the same number of digits.</summary>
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

    /// <summary>Whether every cell is an IPv4 address, such as 10.100.200.150.</summary>
    private static bool AreAddresses(ColumnSample sample)
    {
        for (int index = 0; index < sample.Count; index++)
        {
            ReadOnlySpan<byte> cell = sample[index];
            int octets = 0;
            foreach (Range part in cell.Split((byte)'.'))
            {
                octets += byte.TryParse(cell[part], NumberStyles.None, CultureInfo.InvariantCulture, out _) ? 1 : 0;
            }

            if (octets != 4 || cell.Count((byte)'.') != 3)
            {
                return false;
            }
        }

        return true;
    }
}
