using Rowcast.Writing;
using Rowcast.Writing.Office;
using Rowcast.Writing.Office.Xlsx;

namespace Rowcast;

/// <summary>An Excel workbook with real numbers and dates, a frozen header with a filter, and fitted columns.</summary>
public sealed record XlsxFormat : OutputFormat
{
    /// <summary>
    /// The sheet's name. Rows past the 1,048,576 that a sheet holds go on in sheets that are named after it.
    /// </summary>
    public string Sheet { get; init; } = Sheets.DefaultName;

    internal override bool UsesTypes => true;

    internal override bool IsBinary => true;

    internal override void Validate()
    {
        ArgumentNullException.ThrowIfNull(Sheet);
        Sheets.RequireName(Sheet);
    }

    internal override DocumentWriter CreateWriter(WriterContext context) => new XlsxWriter(this, context);
}
