namespace Rowcast.Values;

/// <summary>Works out from a column's sample whether it holds numbers, and with which marks and unit.</summary>
/// <param name="sample">The column's cells.</param>
/// <param name="basis">Has the mark that the user gave, if any, and says whether numbers have been asked for.</param>
internal sealed class NumberSurvey(ColumnSample sample, ValueReader basis)
{
    public const string DoubtCode = "ambiguous-number";
    public const string MixedUnitsCode = "mixed-units";

    private bool _needsPoint, _needsComma, _hasComma;

    /// <summary>The first cell that either mark would read, each to another value.</summary>
    private int? _ambiguous;

    /// <summary>The mark that custom gives such a cell in its unit.</summary>
    private byte? _customaryMark;

    private bool _hasAmounts;
    private Unit? _unit;

    /// <summary>The first cell with a second unit.</summary>
    private int? _otherUnit;

    /// <summary>Whether 1.234 has a decimal point unless another cell speaks against it.</summary>
    public bool PresumesPoint { get; init; }

    /// <summary>Whether the user gave the type, and so wants the numbers whatever their units.</summary>
    public bool MayMixUnits { get; init; }

    private bool IsDeclared => basis.IsDeclared;

    /// <summary>Gives null if the column is not declared and does not hold numbers.</summary>
    public ValueReader? Run()
    {
        Span<byte> plain = stackalloc byte[NumberSyntax.MaxLength];
        for (int index = 0; index < sample.Count; index++)
        {
            bool fits = TakeBare(index, sample[index], plain) || TakeAmount(index, plain);
            if (!IsDeclared && (!fits || (_needsPoint && _needsComma) || _otherUnit is not null))
            {
                return null;
            }
        }

        if (!IsDeclared && NumberLookalikes.Fill(sample))
        {
            return null;
        }

        byte? mark = basis.Mark ?? MarkShown();
        Diagnostic? doubt = mark is null && _ambiguous is int ambiguous ? DoubtOfMark(ambiguous) : null;
        if (doubt is not null && !IsDeclared)
        {
            return basis with { Mark = (byte)'.', Doubt = doubt, Unit = _unit };
        }

        ValueReader reader = WithUnit(basis with { Type = ColumnType.Number, Mark = mark, Doubt = doubt });
        return IsDeclared || !_hasAmounts || ReadsAll(reader) ? WithFormat(reader) : null;
    }

    /// <summary>False if neither mark makes a number of the digits.</summary>
    private bool TakeBare(int index, ReadOnlySpan<byte> digits, Span<byte> plain, byte? customary = null)
    {
        bool fitsPoint = basis.Mark != ',' && Fits(digits, (byte)'.', plain);
        bool fitsComma = basis.Mark != '.' && Fits(digits, (byte)',', plain);
        if (fitsPoint && fitsComma && digits.ContainsAny(".,"u8))
        {
            _ambiguous ??= index;
            _customaryMark ??= customary;
        }

        _needsPoint |= fitsPoint && !fitsComma;
        _needsComma |= fitsComma && !fitsPoint;
        _hasComma |= digits.Contains((byte)',');
        return fitsPoint || fitsComma;
    }

    private bool TakeAmount(int index, Span<byte> plain)
    {
        if (!Amount.TrySplit(sample[index], out Amount amount)
            || !TakeBare(index, amount.Digits, plain, CustomaryMark(amount)))
        {
            return false;
        }

        _hasAmounts = true;
        _unit ??= amount.Unit;
        if (!amount.Symbol.IsEmpty && !_unit!.IsSpelled(amount.Symbol))
        {
            _otherUnit ??= index;
        }

        return true;
    }

    /// <summary>The mark that the unit settles where the digits do not, as in $1,200, £1.250 and 4.125%.</summary>
    private static byte? CustomaryMark(in Amount amount)
    {
        bool isPoint = amount.Digits.Contains((byte)',')
            ? !amount.Symbol.IsEmpty && Currencies.GroupsWithComma(amount.Symbol) && amount.Unit!.IsBefore
            : amount.IsPercent || amount.Symbol.SequenceEqual("£"u8);
        return isPoint ? (byte)'.' : null;
    }

    private bool Fits(ReadOnlySpan<byte> digits, byte mark, Span<byte> plain) =>
        NumberSyntax.TryRead(digits, mark, plain, out _, out NumberTraits traits)
        && (IsDeclared || !traits.Has(NumberTraits.Unlikely));

    private byte? MarkShown()
    {
        bool isPresumed = PresumesPoint && _ambiguous is not null && !_hasComma && (IsDeclared || !_needsComma);
        return (_needsPoint || isPresumed, _needsComma) switch
        {
            (true, false) => (byte)'.',
            (false, true) => (byte)',',
            (false, false) => _customaryMark,
            _ => null,
        };
    }

    private Diagnostic DoubtOfMark(int index) => sample.Doubt(
        index,
        DoubtCode,
        $"could have a decimal mark or a thousands mark, so {(IsDeclared ? "such values stay" : "the column stays")} "
        + "text; say which mark is the decimal one with --decimal . or --decimal ,");

    private ValueReader WithUnit(ValueReader reader)
    {
        if (_otherUnit is not int other)
        {
            bool isOpen = _unit is null && (MayMixUnits || sample.Count == 0);
            return reader with { Amounts = isOpen ? Amounts.InAnyUnit : Amounts.InOwnUnit, Unit = _unit };
        }

        if (MayMixUnits)
        {
            return reader with { Amounts = Amounts.InAnyUnit };
        }

        string message = $"is not in {_unit!.Symbol} as the values above it are, so the column's amounts are text; "
            + $"--type {sample.ShortName}=number takes them as numbers whatever their units";
        return reader with { Amounts = Amounts.InOwnUnit, Doubt = sample.Doubt(other, MixedUnitsCode, message) };
    }

    /// <summary>The rules for a whole amount can be tried only once the mark and the unit are known.</summary>
    private bool ReadsAll(ValueReader reader)
    {
        Span<byte> plain = stackalloc byte[NumberSyntax.MaxLength];
        for (int index = 0; index < sample.Count; index++)
        {
            if (!reader.TryReadNumber(sample[index], plain, out _))
            {
                return false;
            }
        }

        return true;
    }

    private ValueReader WithFormat(ValueReader reader)
    {
        Span<byte> plain = stackalloc byte[NumberSyntax.MaxLength];
        int? decimals = null;
        bool isUniform = true, isGrouped = false;
        for (int index = 0; index < sample.Count; index++)
        {
            if (reader.TryReadSpelling(sample[index], plain, out int length, out NumberTraits traits))
            {
                int places = traits.Has(NumberTraits.Fraction) ? length - plain.IndexOf((byte)'.') - 1 : 0;
                isUniform &= places == (decimals ??= places) && !traits.Has(NumberTraits.Exponent);
                isGrouped |= traits.Has(NumberTraits.Grouped);
            }
        }

        return reader with { Decimals = isUniform ? decimals : null, IsGrouped = isGrouped };
    }
}
