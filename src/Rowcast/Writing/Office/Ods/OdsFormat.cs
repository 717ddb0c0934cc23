using Rowcast.Options;
using Rowcast.Writing;
using Rowcast.Writing.Office;
using Rowcast.Writing.Office.Ods;

namespace Rowcast;

/// <summary>
/// An OpenDocument spreadsheet with real numbers, dates and booleans, under a frozen header with a filter.
/// </summary>
public sealed record OdsFormat : OutputFormat
{
    /// <summary>
    /// The name of the sheet. Rows that do not fit go on in further sheets, which are named after it.
    /// </summary>
    public string Sheet { get; init; } = Sheets.DefaultName;

    internal override bool IsBinary => true;

    internal override bool UsesTypes => true;

    internal override bool ShowsValues => true;

    internal override bool TakesFurtherTables => true;

    internal override bool HoldsManyParts => true;

    internal static OdsFormat Parse(OptionValues values) =>
        new() { Sheet = values.Text(Sheets.Sheet) ?? Sheets.DefaultName };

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
        TableContext[] tables = FreshBook.TablesOf(brief);
        Array.ForEach(tables, data => Sheets.RequireColumns(data.Table));
        var styles = new OdsStyles([.. tables.Select(SheetColumn.Fit)]);
        return output => new OdsBook(brief, Sheet, output, styles);
    }
}
