using System.Globalization;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Printf;

/// <summary>The column that a conversion reads. Threads share it.</summary>
/// <param name="column">Its index, or <see cref="CellCount"/>.</param>
/// <param name="name">What messages call it.</param>
internal abstract class Field(int column, string? name)
{
    /// <summary>In place of a column, the number of cells in the row.</summary>
    public const int CellCount = -1;

    public int Column { get; } = column;

    protected string? Name { get; } = name;

    /// <summary>A number as the text of a cell, in a buffer that has room for it.</summary>
    public static ReadOnlySpan<byte> Spell(int number, Span<byte> buffer)
    {
        number.TryFormat(buffer, out int length, default, CultureInfo.InvariantCulture);
        return buffer[..length];
    }

    /// <summary>The field's text in a row. The buffer is for a count of cells.</summary>
    public ReadOnlySpan<byte> ValueIn(in Row row, Span<byte> buffer) =>
        Column == CellCount ? Spell(row.Count, buffer) : row[Column].Span;

    /// <summary>False if the value ends the row's text, as \c does under %b.</summary>
    public abstract bool Write(in Row row, ReadOnlySpan<byte> value, in Spec spec, OutputBuffer output);

    protected RowcastException Fault(in Row row, ReadOnlySpan<byte> value, string problem) =>
        row.Error("printf-conversion", Name, $"{VisibleText.Quote(value)} {problem}");
}
