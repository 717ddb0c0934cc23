using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running.Spooling;
using Rowcast.Shaping;

namespace Rowcast.Classic.CsvFix.Keys;

/// <summary>A key in which a field that the row lacks differs from an empty one. Case is that of ASCII.</summary>
internal sealed class ExactKey(int[]? fields, bool ignoresCase) : RowKey(columns: null)
{
    public override void Write(in Row row, OutputBuffer output)
    {
        int frame = Frames.Begin(output);
        for (int index = 0; index < (fields?.Length ?? row.StoredCount); index++)
        {
            int field = fields?[index] ?? index;
            if (fields is not null)
            {
                output.Write(field < row.StoredCount ? (byte)1 : (byte)0);
            }

            WriteCell(row[field], output);
            if (ignoresCase)
            {
                ToLower(output.Written[^row[field].Length..]);
            }
        }

        Frames.End(output, frame);
    }

    private static void ToLower(Span<byte> text)
    {
        foreach (ref byte value in text)
        {
            value |= (byte)(char.IsAsciiLetterUpper((char)value) ? 'a' - 'A' : 0);
        }
    }
}
