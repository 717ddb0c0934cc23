using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>
/// Writes one column's cells in a fresh workbook, each in a style that shows all of its value. It never changes, so threads share it.
/// </summary>
internal sealed class FreshColumn
{
    /// <summary>The bytes that keep a text from being copied as it is into a cell of one line.</summary>
    private static readonly ByteSet Unusual = XlsxEscaper.Text.Special.With('\n');

    private readonly SheetColumn _column;
    private readonly XlsxCells _cells;
    private readonly XlsxValues _values;
    private readonly int _index;
    private readonly string _name;
    private readonly ColumnType _type;
    private readonly byte _mark;
    private readonly int _longestUnwrapped;

    /// <summary>The places that the style of a column of numbers shows, or -1 if it is the general one.</summary>
    private readonly int _decimals;
    private readonly Literal _general = Start(FreshStyles.General);
    private readonly Literal _wrapped = Start(FreshStyles.Wrapped);
    private readonly Literal _styled;

    // Most cells are copied as they stand, after one of these.
    private readonly Literal _plainText;
    private readonly Literal _generalNumber;
    private readonly Literal _styledNumber;
    private readonly ShortCellTest _test = Unusual.Test;
    private readonly uint _longestPlainText;
    private readonly bool _hasPoints;
    private readonly bool _hasUnit;

    public FreshColumn(WriterContext context, int index, SheetColumn column, XlsxCells cells, FreshStyles styles)
    {
        ValueReader reader = context.Types[index];
        (_cells, _index, _name, _type, _mark) = (cells, index, context.Table.Names[index], reader.Type, reader.Mark ?? (byte)'.');
        _column = column;
        _values = new XlsxValues(cells, reader, index, _name);
        _longestUnwrapped = column.Wraps ? column.Width : int.MaxValue;
        _hasUnit = column.Look.Unit is not null;
        bool isStyled = _hasUnit || column.Look is { Decimals: > 0 } or { Decimals: 0, IsGrouped: true };
        _decimals = isStyled ? column.Look.Decimals!.Value : -1;
        _styled = Start(styles.For(_type == ColumnType.Number && _decimals < 0 ? new ValueLook(_type, Decimals: 0) : column.Look));
        _plainText = new Literal([.. _general.Span, .. cells.TextStart.Span]);
        _generalNumber = new Literal([.. _general.Span, .. cells.NumberStart.Span]);
        _styledNumber = new Literal([.. _styled.Span, .. cells.NumberStart.Span]);
        _longestPlainText = _type == ColumnType.Text ? (uint)Math.Min(_longestUnwrapped, OutputBuffer.Stride) : 0;
        _hasPoints = reader is { Type: ColumnType.Number, Mark: (byte)'.', TakesPlainNumbers: true, Unit: null };
    }

    /// <summary>Returns how many lines the cell takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Write(in Row row, OutputBuffer output)
    {
        Cell cell = row[_index];
        ReadOnlySpan<byte> text = cell;
        if ((uint)(text.Length - 1) < _longestPlainText && !XlsxCells.HasSpaceAtEnd(text)
            && !_test.FindsMember(ref MemoryMarshal.GetReference(text), text.Length))
        {
            output.Write(_plainText, cell, _cells.TextEnd);
            return 1;
        }

        if (_hasPoints && NumberSyntax.IsPlain(cell, (byte)'.', out _))
        {
            output.Write(in IsBetterInGeneral(text) ? ref _generalNumber : ref _styledNumber, cell, _cells.NumberEnd);
            return 1;
        }

        return WriteAny(row, output);
    }

    private static Literal Start(int style) => new(style == FreshStyles.General ? "<c" : $"<c s=\"{style}\"");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int WriteAny(in Row row, OutputBuffer output)
    {
        ReadOnlySpan<byte> cell = row[_index];
        if (_type != ColumnType.Text)
        {
            int start = output.Length;
            bool isGeneral = _type == ColumnType.Number && !_hasUnit && IsBetterInGeneral(cell.TrimEnd(")- "u8));
            output.Write(in isGeneral ? ref _general : ref _styled);
            if (_values.TryWriteValue(row, output))
            {
                return 1;
            }

            output.Truncate(start);
        }

        bool wraps = cell.Length > _longestUnwrapped || cell.Contains((byte)'\n');
        output.Write(in wraps ? ref _wrapped : ref _general);
        _cells.WriteText(row, _index, _name, output);
        return wraps ? _column.LinesOf(cell) : 1;
    }

    /// <summary>The general style takes no bytes and hides no places, but it shows a long whole number with an exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBetterInGeneral(ReadOnlySpan<byte> number) => _decimals < 0
        ? number.Length <= ValueLook.GeneralLength || number.ContainsAny(".,eE"u8)
        : number.Length > _decimals && number[^(_decimals + 1)] != _mark
        && (number[..^(_decimals + 1)].Contains(_mark) || number.ContainsAny("eE"u8));
}
