using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Odt;

/// <summary>A place in the content whose text depends on the data.</summary>
internal abstract class OdtSlot
{
    public virtual bool NeedsRowCount => false;

    /// <summary>Writes the slot for one of the <paramref name="rows"/> that stand in the pattern's place, counted from 0, with no record.</summary>
    public virtual void Write(long copy, long rows, OutputBuffer output)
    {
    }

    public virtual void Write(in Row row, long copy, long rows, OutputBuffer output) => Write(copy, rows, output);
}

/// <summary>The start or end of the pattern row.</summary>
internal sealed class RowEdge : OdtSlot;

/// <summary>A row's number in a formula, or how many rows a merged cell covers.</summary>
internal sealed class RowNumber(int number, bool followsCopy, bool isPushedDown) : OdtSlot
{
    public override bool NeedsRowCount => isPushedDown;

    public override void Write(long copy, long rows, OutputBuffer output) =>
        output.WriteNumber(number + (followsCopy ? copy : isPushedDown ? rows - 1 : 0));
}

/// <summary>What makes a name unique. The first copy keeps the name, so references from outside the table still lead to it.</summary>
internal sealed class NameSuffix : OdtSlot
{
    public override void Write(long copy, long rows, OutputBuffer output)
    {
        if (copy > 0)
        {
            output.Write("_row"u8);
            output.WriteNumber(copy + 1);
        }
    }
}

internal sealed class CellText(int column, string name) : OdtSlot
{
    public override void Write(in Row row, long copy, long rows, OutputBuffer output) => OdfText.Lines.Write(row, column, name, output);
}

/// <summary>The attributes of a typed cell. The slot stands in the place of a whole attribute.</summary>
internal sealed class CellValue(OdfValues values, int column) : OdtSlot
{
    public override void Write(in Row row, long copy, long rows, OutputBuffer output)
    {
        if (!row[column].IsEmpty && !values.TryWriteValue(row, output))
        {
            output.Write(" office:value-type=\"string\""u8);
        }
    }
}
