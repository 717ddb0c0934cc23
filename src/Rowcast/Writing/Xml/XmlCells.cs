using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Writing.Xml;

internal static class XmlCells
{
    /// <summary>Writes a row's cells in their markup, and warns of a character that XML cannot hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(RowTemplate template, in Row row, Table table, OutputBuffer output)
    {
        for (int column = 0; (column = template.WriteOrdinary(row, column, output)) < row.Count; column++)
        {
            if (!template.WriteCell(row, column, output))
            {
                XmlEscaper.WarnOfReplacement(row, table.NameOf(column));
            }
        }
    }
}
