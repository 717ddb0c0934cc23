using System.Buffers;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;
using Rowcast.Writing.Printf;

namespace Rowcast.Classic.CsvPrintf;

/// <summary>Numbers as coreutils' printf reads and prints them in the C locale.</summary>
internal sealed class ClassicNumberField(int column, string? name) : NumberField(column, name, (byte)'.')
{
    /// <summary>
    /// A long double is off by at most 2^-64 of its value, which is under one unit of the 19th digit. So where no more
    /// than 18 digits are typed or shown, both round alike unless the typed ones are exactly halfway.
    /// </summary>
    private const int SureDigits = 18;

    private const int ShortNumber = 64;

    private static readonly SearchValues<byte> NanPayload =
        SearchValues.Create("0123456789_ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"u8);

    public override bool Write(in Row row, ReadOnlySpan<byte> value, in Spec spec, OutputBuffer output)
    {
        // The C locale has no thousands mark.
        Spec ungrouped = spec with { Style = spec.Style & ~Style.Grouped };
        if (spec.IsInteger)
        {
            ulong magnitude = ReadInteger(row, value, spec.IsSignedInteger, out bool isNegative);
            new NumberLayout(output, ungrouped, isNegative).WriteInteger(magnitude);
        }
        else
        {
            WriteReal(row, value, ungrouped, output);
        }

        return true;
    }

    public override int? ReadSize(in Row row, ReadOnlySpan<byte> value) =>
        ReadInteger(row, value, isSigned: true, out bool isNegative) is <= Spec.Largest and ulong size
            ? (int)size * (isNegative ? -1 : 1)
            : throw NotASize(row, value);

    /// <summary>
    /// <paramref name="errorSign"/> says on which side of the number its long double lies, and so where a half goes.
    /// </summary>
    private static void WriteRounded(DecimalNumber number, int errorSign, Spec spec, OutputBuffer output)
    {
        int kept = spec.DigitsShownOf(number), point = number.Point;
        number.Round(kept, number.IsHalfway(kept) && (errorSign == 0 ? number.EndsOdd(kept) : errorSign > 0));

        // When rounding carries %#g over into an exponent, glibc drops the zeros that # should keep: 1.e+06.
        bool dropsZeros = spec.LowerLetter == 'g' && point == kept && number.Point > point;
        new NumberLayout(output, dropsZeros ? spec with { Precision = 1 } : spec, number.IsNegative).WriteReal(number);
    }

    private static string? WordFor(ReadOnlySpan<byte> text)
    {
        bool hasPayload =
            text is [_, _, _, (byte)'(', .. var payload, (byte)')'] && !payload.ContainsAnyExcept(NanPayload);
        return Ascii.EqualsIgnoreCase(hasPayload ? text[..3] : text, "nan"u8) ? "nan"
            : Ascii.EqualsIgnoreCase(text, "inf"u8) || Ascii.EqualsIgnoreCase(text, "infinity"u8) ? "inf"
            : null;
    }

    private ulong ReadInteger(in Row row, ReadOnlySpan<byte> value, bool isSigned, out bool isNegative)
    {
        isNegative = false;
        if (ReadCharacter(row, value) is byte code)
        {
            return code;
        }

        if (!CSyntax.TryReadInteger(value, out UInt128 magnitude, out bool hasMinus))
        {
            throw Fault(row, value, value is [(byte)'0', _, ..] && !value.ContainsAnyExceptInRange((byte)'0', (byte)'9')
                ? "is not an octal number, as its leading 0 says; remove the 0, or print the column with %s or %.0f"
                : "is not a whole number; correct it, or print the column with %s or %f");
        }

        if (magnitude > (!isSigned ? ulong.MaxValue : hasMinus ? 1UL << 63 : long.MaxValue))
        {
            throw Fault(row, value, "does not fit in 64 bits; print the column with %s");
        }

        isNegative = hasMinus && isSigned && magnitude != 0;
        return hasMinus && !isSigned ? unchecked(0 - (ulong)magnitude) : (ulong)magnitude;
    }

    /// <summary>The value of a quote and a character, such as 'A, or 0 for an empty cell; otherwise null.</summary>
    private byte? ReadCharacter(in Row row, ReadOnlySpan<byte> value)
    {
        if (value is not [(byte)'\'' or (byte)'"', byte code, ..])
        {
            return value.IsEmpty ? 0 : null;
        }

        if (value.Length > 2)
        {
            row.Warn(
                "character-constant",
                Name,
                $"{VisibleText.Quote(value)} starts with a quote, so only the code of the next byte is printed");
        }

        return code;
    }

    private void WriteReal(in Row row, ReadOnlySpan<byte> value, Spec spec, OutputBuffer output)
    {
        Span<byte> buffer = value.Length <= ShortNumber ? stackalloc byte[ShortNumber] : new byte[value.Length];
        scoped ReadOnlySpan<byte> text = value.TrimStart(CSyntax.Spaces);
        if (ReadCharacter(row, value) is byte code)
        {
            text = Spell(code, buffer);
        }

        LongDouble nearest;
        if (DecimalNumber.TryParse(text, (byte)'.', buffer, out DecimalNumber typed))
        {
            int kept = spec.DigitsShownOf(typed);
            if (!spec.IsHexFloat && Math.Max(kept, typed.Digits.Length) <= SureDigits
                && Math.Abs(typed.Point) <= LongDouble.SafePower
                && (typed.IsHalfway(kept) ? LongDouble.CompareNearest(typed) : 0) is int errorSign)
            {
                WriteRounded(typed, errorSign, spec, output);
                return;
            }

            nearest = LongDouble.Nearest(typed);
        }
        else
        {
            CSyntax.TakeSign(ref text);
            if (WordFor(text) is string word)
            {
                new NumberLayout(output, spec, typed.IsNegative).WriteWord(word);
                return;
            }

            if (!CSyntax.IsHexadecimal(text) || !LongDouble.TryParseHexadecimal(text[2..], out nearest))
            {
                throw Fault(row, value, "is not a number; correct it, or print the column with %s");
            }
        }

        if (!nearest.IsInRange)
        {
            throw Fault(row, value, "is out of the range of a long double; print the column with %s");
        }

        if (spec.IsHexFloat)
        {
            new NumberLayout(output, spec, typed.IsNegative).WriteHexFloat(nearest);
        }
        else
        {
            WriteRounded(nearest.ToDecimal(typed.IsNegative), errorSign: 0, spec, output);
        }
    }
}
