using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Printf;

/// <summary>A column that is read as numbers.</summary>
internal abstract class NumberField(int column, string? name, byte? mark) : Field(column, name)
{
    /// <summary>The column's decimal mark, or null where each cell has to settle it.</summary>
    public byte? Mark { get; } = mark;

    /// <summary>Whether a cell that already looks as the conversion asks can be copied without being read.</summary>
    public virtual bool MayCopy => true;

    /// <summary>Reads a width or a precision; null if the cell gives none.</summary>
    public abstract int? ReadSize(in Row row, ReadOnlySpan<byte> value);

    protected RowcastException NotASize(in Row row, ReadOnlySpan<byte> value) =>
        Fault(row, value, $"cannot be a width or precision; use a whole number up to {Spec.Largest.Spelt()}");
}
