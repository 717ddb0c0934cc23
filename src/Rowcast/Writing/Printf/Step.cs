using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Printf;

/// <summary>
/// A conversion that is bound to its columns. Most cells already look as it asks, and are only copied and padded.
/// </summary>
internal sealed class Step
{
    private readonly Literal _before;
    private readonly Spec _spec;
    private readonly Field _value;
    private readonly NumberField? _width;
    private readonly NumberField? _precision;
    private readonly int _column;
    private readonly Shortcut _shortcut;

    /// <summary>The decimals of a number that can be copied.</summary>
    private readonly int _places;

    public Step(Directive directive, Field value, NumberField? width, NumberField? precision)
    {
        _before = new Literal(directive.Before);
        _spec = directive.Spec;
        _value = value;
        _width = width;
        _precision = precision;
        _column = value.Column;
        _places = _spec.IsInteger ? 0 : _spec.Places;
        _shortcut = width is null && precision is null && _column != Field.CellCount ? FindShortcut() : Shortcut.None;
    }

    private enum Shortcut
    {
        None,
        Bytes,
        Characters,
        Number,
    }

    /// <inheritdoc cref="Field.Write"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Write(in Row row, OutputBuffer output)
    {
        output.Write(_before);
        Cell cell = row[_column];
        if (_shortcut == Shortcut.Number
            ? !IsAsWanted(cell)
            : _shortcut == Shortcut.None || (uint)cell.Length > (uint)_spec.Precision)
        {
            return Convert(row, output);
        }

        if (_spec.Width == 0)
        {
            output.Write(cell);
            return true;
        }

        int missing = _spec.Width - (_shortcut == Shortcut.Characters ? Characters.Count(cell) : cell.Length);
        if (_spec.Has(Style.Left))
        {
            output.Write(cell);
            Padding.Write(output, missing);
        }
        else
        {
            Padding.Write(output, missing);
            output.Write(cell);
        }

        return true;
    }

    private Shortcut FindShortcut()
    {
        bool takesPlainNumber = (_spec.Style & ~Style.Left) == 0
            && (_spec.IsSignedInteger ? _spec.Precision < 0 : _spec.LowerLetter == 'f');
        return _value switch
        {
            TextField text when _spec.Letter == 's' =>
                text.CountsBytes || _spec.Width == 0 ? Shortcut.Bytes : Shortcut.Characters,
            NumberField { MayCopy: true } number when takesPlainNumber && (_places == 0 || number.Mark == '.') =>
                Shortcut.Number,
            _ => Shortcut.None,
        };
    }

    // What starts with -0 may be a zero, whose sign is not always kept.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAsWanted(Cell cell) =>
        NumberSyntax.IsPlain(cell, (byte)'.', out int markAt)
        && (markAt < 0 ? 0 : cell.Length - markAt - 1) == _places
        && cell.Span is not [(byte)'-', (byte)'0', ..];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Convert(in Row row, OutputBuffer output)
    {
        Span<byte> count = stackalloc byte[16];
        Spec spec = _spec;
        if (_width?.ReadSize(row, _width.ValueIn(row, count)) is int width)
        {
            spec = spec with { Width = Math.Abs(width), Style = spec.Style | (width < 0 ? Style.Left : Style.None) };
        }

        if (_precision is not null)
        {
            spec = spec with { Precision = _precision.ReadSize(row, _precision.ValueIn(row, count)) ?? -1 };
        }

        return _value.Write(row, _value.ValueIn(row, count), spec, output);
    }
}
