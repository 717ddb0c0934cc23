using System.Text;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Tests.Values;

/// <summary>A table of one column, named "value", whose cells are given with | between them.</summary>
internal static class SampledColumn
{
    public static ColumnTypes Types(string cells, TypeOptions? options = null)
    {
        var sample = new RowBatch { Width = 1, SourceNames = ["in.csv"] };
        foreach (string cell in cells.Split('|'))
        {
            sample.AddCell(Encoding.UTF8.GetBytes(cell));
            sample.EndRow(sample.CellCount - 1, line: sample.Count + 2);
        }

        return new ColumnTypes(new Table(["value"], sample), options ?? new TypeOptions());
    }

    /// <summary>Each cell's canonical text, or ? for one that does not fit.</summary>
    public static string Read(this ValueReader reader, string cells) =>
        string.Join('|', cells.Split('|').Select(cell => Canonical(reader, Encoding.UTF8.GetBytes(cell)) ?? "?"));

    private static string? Canonical(ValueReader reader, byte[] cell)
    {
        byte[] plain = new byte[ValueReader.MaxNumberLength];
        return reader.Type switch
        {
            ColumnType.Text => null,
            ColumnType.Number => reader.TryReadNumber(cell, plain, out int length) ? Encoding.UTF8.GetString(plain, 0, length) : null,
            ColumnType.Boolean => reader.TryReadBoolean(cell, out bool value) ? value.ToString() : null,
            _ => reader.TryReadMoment(cell, out Moment moment) ? moment.ToString() : null,
        };
    }
}
