using Rowcast.Buffering;
using Rowcast.Templates.Engine;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Odt;

/// <summary>What makes a name unique. The first copy keeps the name, so links from outside still lead to it.</summary>
internal sealed class NameSuffix : Slot
{
    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        if (copy.Number > 0)
        {
            output.Write("_row"u8);
            output.WriteNumber(copy.Number + 1);
        }
    }
}

internal sealed class CellText(int column, string name) : Slot
{
    public override void Write(in RowCopy copy, OutputBuffer output) =>
        OdfText.Lines.Write(copy.Record, column, name, output);
}

/// <summary>The attributes of a typed cell.</summary>
internal sealed class CellValue(OdfValues values, int column) : Slot
{
    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        if (!copy.Record[column].IsEmpty && !values.TryWriteValue(copy.Record, output))
        {
            output.Write(" office:value-type=\"string\""u8);
        }
    }
}
