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

    internal override bool ShowsValues => true;

    internal override bool TakesFurtherTables => true;

    internal override bool HoldsManyParts => true;

    internal override void Validate()
    {
        ArgumentNullException.ThrowIfNull(Sheet);
        Sheets.RequireName(Sheet);
    }

    internal override Func<WriterContext, DocumentWriter> Compile(DocumentBrief brief)
    {
        Func<Stream, IVolume> open = Design(brief);
        return context => open(context.Output).Add(context, Chapter.Only);
    }

    internal override IVolume OpenVolume(DocumentBrief brief, Stream output) => Design(brief)(output);

    private Func<Stream, IVolume> Design(DocumentBrief brief)
    {
        var styles = new FreshStyles();
        SheetDesign[] designs = [.. FreshBook.TablesOf(brief).Select(table => new SheetDesign(table, styles))];
        return output => new FreshWorkbook(brief, Sheet, output, designs, styles);
    }
}
