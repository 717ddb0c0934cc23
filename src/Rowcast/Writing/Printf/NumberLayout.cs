using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using Rowcast.Buffering;
using Rowcast.Values;

namespace Rowcast.Writing.Printf;

/// <summary>Writes one number: its sign at once, then one of the bodies, each of which ends with the padding.</summary>
internal ref struct NumberLayout
{
    private readonly OutputBuffer _output;
    private readonly Spec _spec;
    private readonly int _start;

    /// <summary>Where zeros go: after the sign and any 0x.</summary>
    private int _body;

    public NumberLayout(OutputBuffer output, Spec spec, bool isNegative)
    {
        _output = output;
        _spec = spec;
        _start = output.Length;
        if (isNegative || (spec.Has(Style.Plus | Style.Space) && (spec.IsSignedInteger || !spec.IsInteger)))
        {
            output.Write((byte)(isNegative ? '-' : spec.Has(Style.Plus) ? '+' : ' '));
        }

        _body = output.Length;
    }

    private readonly ReadOnlySpan<byte> HexDigits => _spec.IsUpper ? "0123456789ABCDEF"u8 : "0123456789abcdef"u8;

    /// <summary>%d, %i or %u of a whole number.</summary>
    public readonly void WriteInteger(scoped in DecimalNumber number)
    {
        WriteDigits(number, 0, number.IsZero ? 0 : number.Point);
        EndInteger(leastZeros: 0);
    }

    /// <summary>Any conversion of an integer.</summary>
    public void WriteInteger(ulong magnitude)
    {
        if (_spec.LowerLetter is 'o' or 'x')
        {
            Span<byte> bytes = stackalloc byte[sizeof(ulong)];
            BinaryPrimitives.WriteUInt64LittleEndian(bytes, magnitude);
            WriteBits(bytes);
            return;
        }

        magnitude.TryFormat(
            _output.GetSpan(OutputBuffer.Stride), out int length, default, CultureInfo.InvariantCulture);
        _output.Advance(magnitude == 0 ? 0 : length);
        EndInteger(leastZeros: 0);
    }

    /// <summary>%o, %x or %X of a magnitude given with its lowest byte first.</summary>
    public void WriteBits(scoped ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.TrimEnd((byte)0);
        int step = _spec.Letter == 'o' ? 3 : 4;
        if (step == 4 && _spec.Has(Style.Alternate) && !bytes.IsEmpty)
        {
            WriteHexPrefix();
        }

        for (int bit = bytes.IsEmpty ? -1 : (((bytes.Length - 1) * 8) + BitOperations.Log2(bytes[^1])) / step * step;
            bit >= 0;
            bit -= step)
        {
            int pair = bytes[bit / 8] | ((bit / 8) + 1 < bytes.Length ? bytes[(bit / 8) + 1] << 8 : 0);
            _output.Write(HexDigits[(pair >> (bit % 8)) & ((1 << step) - 1)]);
        }

        EndInteger(leastZeros: step == 3 && _spec.Has(Style.Alternate) ? 1 : 0);
    }

    /// <summary>%f, %e or %g of a number that is rounded already.</summary>
    public readonly void WriteReal(scoped in DecimalNumber number)
    {
        int places = _spec.Places;
        bool isScientific = _spec.LowerLetter == 'e';
        if (_spec.LowerLetter == 'g')
        {
            int significant = Math.Max(places, 1);
            isScientific = number.Point < -3 || number.Point > significant;
            places = Math.Max(
                0,
                (_spec.Has(Style.Alternate) ? significant : number.Digits.Length) - (isScientific ? 1 : number.Point));
        }

        int point = isScientific ? 1 : number.Point;
        WriteDigits(number, Math.Min(0, point - 1), point);
        Group();
        WritePoint(places);
        WriteDigits(number, point, point + places);
        if (isScientific)
        {
            WriteExponent('e', number.Point - 1, leastDigits: 2);
        }

        End(takesZeros: true);
    }

    /// <summary>%a as glibc lays out a long double, with four bits before the point.</summary>
    public void WriteHexFloat(LongDouble number)
    {
        const int AllPlaces = 15;
        ulong bits = number.Mantissa;
        int exponent = bits == 0 ? 0 : number.Exponent + (4 * AllPlaces);
        int places = _spec.Precision >= 0
            ? _spec.Precision
            : Math.Max(0, AllPlaces - (BitOperations.TrailingZeroCount(bits) / 4));
        if (places < AllPlaces)
        {
            // A half goes to the even digit.
            ulong unit = 1UL << (4 * (AllPlaces - places));
            ulong rounded = unchecked(bits + (unit / 2) - ((bits & unit) == 0 ? 1u : 0u));
            (bits, exponent) = rounded < bits ? (1UL << 60, exponent + 4) : (rounded, exponent);
        }

        WriteHexPrefix();
        _output.Write(HexDigits[(int)(bits >> 60)]);
        WritePoint(places);
        for (; places > 0; places--)
        {
            bits <<= 4;
            _output.Write(HexDigits[(int)(bits >> 60)]);
        }

        WriteExponent('p', exponent, leastDigits: 1);
        End(takesZeros: true);
    }

    /// <summary>Writes inf or nan.</summary>
    public readonly void WriteWord(string word)
    {
        foreach (char letter in word)
        {
            WriteLetter(letter);
        }

        End(takesZeros: false);
    }

    /// <summary>Writes the digits at a range of offsets, which are zeros where the number has none.</summary>
    private readonly void WriteDigits(scoped in DecimalNumber number, int from, int to)
    {
        Span<byte> target = _output.GetSpan(to - from);
        ReadOnlySpan<byte> digits = number.Digits;
        for (int at = from; at < to; at++)
        {
            target[at - from] = (uint)at < (uint)digits.Length ? digits[at] : (byte)'0';
        }

        _output.Advance(to - from);
    }

    private readonly void WritePoint(int places)
    {
        if (places > 0 || _spec.Has(Style.Alternate))
        {
            _output.Write((byte)'.');
        }
    }

    private readonly void WriteLetter(char lower) => _output.Write((byte)(_spec.IsUpper ? lower - 0x20 : lower));

    private void WriteHexPrefix()
    {
        _output.Write((byte)'0');
        WriteLetter('x');
        _body = _output.Length;
    }

    private readonly void WriteExponent(char letter, int exponent, int leastDigits)
    {
        WriteLetter(letter);
        _output.Write((byte)(exponent < 0 ? '-' : '+'));
        int start = _output.Length;
        _output.WriteNumber(Math.Abs(exponent));
        _output.PadBefore(start, (byte)'0', leastDigits - (_output.Length - start));
    }

    private readonly void Group()
    {
        for (int at = _output.Length - 3; _spec.Has(Style.Grouped) && at > _body; at -= 3)
        {
            _output.PadBefore(at, (byte)',', 1);
        }
    }

    private readonly void EndInteger(int leastZeros)
    {
        int leastDigits = _spec.Precision < 0 ? 1 : _spec.Precision;
        _output.PadBefore(_body, (byte)'0', Math.Max(leastZeros, leastDigits - (_output.Length - _body)));
        Group();
        End(takesZeros: _spec.Precision < 0);
    }

    private readonly void End(bool takesZeros)
    {
        int missing = _spec.Width - (_output.Length - _start);
        if (takesZeros && _spec.Has(Style.Zeros) && !_spec.Has(Style.Left))
        {
            _output.PadBefore(_body, (byte)'0', missing);
        }
        else
        {
            Padding.Fill(_output, _start, missing, _spec);
        }
    }
}
