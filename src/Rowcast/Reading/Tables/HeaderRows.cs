using System.Text;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>Makes one row of names from a header of several.</summary>
internal static class HeaderRows
{
    public const int Most = 100;

    /// <summary>
    /// Adds to <paramref name="names"/> a row in which each column's cells are joined from top to bottom.
    /// </summary>
    public static void Join(RowBatch header, RowBatch names)
    {
        if (header.Count == 1)
        {
            names.AddCopy(header[0]);
            return;
        }

        int firstCell = names.CellCount;
        int width = Enumerable.Range(0, header.Count).Max(index => header[index].StoredCount);
        string[] parts = [.. Enumerable.Repeat("", header.Count)];
        for (int column = 0; column < width; column++)
        {
            string[] own = [.. Enumerable.Range(0, header.Count).Select(index => NameIn(header[index][column]))];

            // A merged cell is saved in its first column. It spans those to its right with names only further down.
            int top = Math.Max(0, Array.FindIndex(own, part => part.Length > 0));
            int spanning = Math.Min(top, Math.Max(0, Array.FindLastIndex(parts, part => part.Length > 0)));
            parts = [.. parts[..spanning], .. own[spanning..]];
            string name = string.Join(' ', parts.Where(part => part.Length > 0).Distinct());
            names.AddCell(Encoding.UTF8.GetBytes(name));
        }

        names.EndRow(firstCell, header[0].Line, header.Entries[0].Source);
    }

    private static string NameIn(ReadOnlySpan<byte> cell) =>
        Encoding.UTF8.GetString(TextWrapper.TryUnwrap(cell, out ReadOnlySpan<byte> text) ? text : cell).Trim();
}
