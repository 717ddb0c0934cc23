using System.Globalization;
using System.Numerics;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Printf;

/// <summary>Numbers as the column writes them, rounded on the digits that were typed.</summary>
internal sealed class TypedNumberField(int column, string? name, ValueReader reader, byte shownMark)
    : NumberField(column, name, reader.Mark)
{
    public override bool MayCopy => !reader.HasValuesAsMarks && shownMark == '.';

    public override bool Write(in Row row, ReadOnlySpan<byte> value, in Spec spec, OutputBuffer output)
    {
        if (reader.LacksValue(value))
        {
            int start = output.Length;
            output.Write(Blanks.Trim(value));
            Padding.Fill(output, start, spec.Width - Encoding.UTF8.GetCharCount(Blanks.Trim(value)), spec);
            return true;
        }

        DecimalNumber number = Read(row, value, stackalloc byte[ValueReader.MaxNumberLength]);
        if (spec.IsInteger)
        {
            WriteInteger(row, value, number, spec, output);
        }
        else if (spec.IsHexFloat)
        {
            var nearest = LongDouble.Nearest(number);
            Begin(number, spec, output)
                .WriteHexFloat(nearest.IsInRange ? nearest : throw Fault(row, value, "is out of range for %a; use %e"));
        }
        else
        {
            number.Round(spec.DigitsShownOf(number), halfGoesUp: true);
            int start = output.Length;
            Begin(number, spec, output).WriteReal(number);
            output.Written[start..].Replace((byte)'.', shownMark);
        }

        return true;
    }

    public override int? ReadSize(in Row row, ReadOnlySpan<byte> value)
    {
        if (reader.LacksValue(value))
        {
            return null;
        }

        DecimalNumber number = Read(row, value, stackalloc byte[ValueReader.MaxNumberLength]);
        return number.IsWhole && number.Point < 10 && number.Leading(number.Point) is <= Spec.Largest and ulong size
            ? (int)size * (number.IsNegative ? -1 : 1)
            : throw NotASize(row, value);
    }

    private static NumberLayout Begin(scoped in DecimalNumber number, Spec spec, OutputBuffer output) =>
        new(output, spec, number.IsNegative && !number.IsZero);

    private void WriteInteger(
        in Row row, ReadOnlySpan<byte> value, in DecimalNumber number, in Spec spec, OutputBuffer output)
    {
        if (!number.IsWhole)
        {
            throw Fault(
                row, value, $"has a fraction, which %{spec.Letter} would lose; use %.0f to round it, or %f to keep it");
        }

        if (number.IsNegative && !number.IsZero && !spec.IsSignedInteger)
        {
            throw Fault(row, value, $"is negative, which %{spec.Letter} cannot show; use %d");
        }

        NumberLayout layout = Begin(number, spec, output);
        if (spec.LowerLetter is not ('o' or 'x'))
        {
            layout.WriteInteger(number);
        }
        else if (number.Point <= 19)
        {
            layout.WriteInteger(number.Leading(number.Point));
        }
        else
        {
            string digits = Encoding.ASCII.GetString(number.Digits).PadRight(number.Point, '0');
            layout.WriteBits(BigInteger.Parse(digits, CultureInfo.InvariantCulture).ToByteArray(isUnsigned: true));
        }
    }

    private DecimalNumber Read(scoped in Row row, scoped ReadOnlySpan<byte> value, Span<byte> buffer)
    {
        if (reader.TryReadSpelling(value, buffer, out int length, out _)
            && DecimalNumber.TryParse(buffer[..length], (byte)'.', buffer, out DecimalNumber number))
        {
            return number;
        }

        if (Mark is null && Resemblance.IsNumber(value, (byte)'.') && Resemblance.IsNumber(value, (byte)',')
            && Amount.DigitsOf(value).ContainsAny(".,"u8))
        {
            throw Fault(
                row,
                value,
                "could have a decimal mark or a thousands mark; "
                + "say which mark is the decimal one with --decimal . or --decimal ,");
        }

        if (Amount.TrySplit(value, out Amount amount) && !amount.Symbol.IsEmpty
            && reader.Unit?.IsSpelled(amount.Symbol) != true)
        {
            throw Fault(row, value, "is in another unit than some of the column; print the column with %s");
        }

        // The column's reader stops at what a spreadsheet can hold.
        byte mark = Mark ?? (byte)(value.Contains((byte)',') ? ',' : '.');
        if (!DecimalNumber.TryParse(
            Blanks.Trim(value), mark, value.Length <= buffer.Length ? buffer : new byte[value.Length], out number))
        {
            string marks = Mark is null || !value.ContainsAny(".,"u8)
                ? ""
                : $" with {(Mark == ',' ? "a decimal comma" : "a decimal point")}";
            throw Fault(row, value, $"is not a number{marks}; correct it, or print the column with %s");
        }

        return Math.Abs(number.Point) <= Spec.Largest
            ? number
            : throw Fault(
                row,
                value,
                $"has its first digit more than {Spec.Largest.Spelt()} places from the point; print the column with %s");
    }
}
