using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Templates.Engine;
using Rowcast.Writing.Office.Docx;

namespace Rowcast.Templates.Docx;

/// <summary>Writes something of a <see cref="ColumnTotal"/>, which has had all its records by then.</summary>
internal sealed class TotalSlot(int tally, Func<ColumnTotal, string> spell) : Slot
{
    public override void Write(in RowCopy copy, OutputBuffer output) =>
        output.Write(spell((ColumnTotal)copy.Filling.Tally(tally)));
}

/// <summary>Warns when a table with so many other rows gets too long for Word.</summary>
internal sealed class LengthCheck(int otherRows) : IRecordCheck
{
    public void Check(in Row record, Filling filling) => WordLimits.WarnOfLength(record, otherRows);
}
