using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Office.Addresses;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>
/// Writes one column's cells in a fresh workbook, each in a style that shows all of its value. It never changes, so
/// threads share it.
/// </summary>
internal sealed class FreshColumn
{
    private readonly ByteSet _lineBreak = new(character => character == '\n');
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
    private readonly Literal _general, _wrapped, _styled;
    private readonly bool _isAlwaysStyled;

    public FreshColumn(TableContext context, int index, SheetColumn column, XlsxCells cells, FreshStyles styles)
    {
        ValueReader reader = context.Types[index];
        (_cells, _index, _name, _type, _mark) =
            (cells, index, context.Table.Names[index], reader.Type, reader.Mark ?? (byte)'.');
        _column = column;
        _values = new XlsxValues(cells, reader, index, _name);
        _longestUnwrapped = column.Wraps ? column.Width : int.MaxValue;
        _isAlwaysStyled = column.Look is not { Unit: null, Pattern: null };
        bool isStyled = _isAlwaysStyled || column.Look is { Decimals: > 0 } or { Decimals: 0, IsGrouped: true };
        _decimals = isStyled ? column.Look.Decimals ?? 0 : -1;
        (_general, _wrapped) = (Start(FreshStyles.General), Start(FreshStyles.Wrapped));
        _styled = Start(
            styles.For(_type == ColumnType.Number && _decimals < 0 ? new ValueLook(_type, Decimals: 0) : column.Look));
    }

    /// <summary>Returns how many lines the cell takes. An empty one is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Write(in Row row, in RowNumber number, OutputBuffer output)
    {
        Cell cell = row[_index];
        if (cell.IsEmpty)
        {
            return 1;
        }

        if (_type != ColumnType.Text)
        {
            int start = output.Length;
            bool isGeneral =
                _type == ColumnType.Number && !_isAlwaysStyled && IsBetterInGeneral(WithoutSignAfter(cell));
            output.Write(in isGeneral ? ref _general : ref _styled);
            number.Write(output);
            if (_values.TryWriteValue(row, output))
            {
                return 1;
            }

            output.Truncate(start);
        }

        bool wraps = cell.Length > _longestUnwrapped || _lineBreak.IsIn(cell);
        output.Write(in wraps ? ref _wrapped : ref _general);
        number.Write(output);
        _cells.WriteText(row, _index, _name, output);
        return wraps ? _column.LinesOf(cell) : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> WithoutSignAfter(ReadOnlySpan<byte> number) =>
        number is [.., < (byte)'0'] ? number.TrimEnd(")- "u8) : number;

    /// <summary>The address comes last, where it and the markup after it make one match for the compression.</summary>
    private Literal Start(int style) =>
        new($"<c{(style == FreshStyles.General ? "" : $" s=\"{style}\"")} r=\"{CellAddress.ColumnLetters(_index)}");

    /// <summary>
    /// The general style takes no bytes and hides no places, but it shows a long whole number with an exponent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBetterInGeneral(ReadOnlySpan<byte> number) => _decimals < 0
        ? number.Length <= ValueLook.GeneralLength || number.ContainsAny(".,eE"u8)
        : number.Length > _decimals && number[^(_decimals + 1)] != _mark
        && (number[..^(_decimals + 1)].Contains(_mark) || number.ContainsAny("eE"u8));
}
