using Rowcast.Options;
using Rowcast.Writing;
using Rowcast.Writing.Office;
using Rowcast.Writing.Office.Odt;

namespace Rowcast;

/// <summary>An OpenDocument text with a table that fits the page, and whose header repeats on each page.</summary>
public sealed record OdtFormat : OutputFormat
{
    /// <summary>A title above the table.</summary>
    public string? Caption { get; init; }

    /// <summary>Whether the page is turned on its side.</summary>
    public bool Landscape { get; init; }

    internal override bool UsesTypes => true;

    internal override bool IsBinary => true;

    internal override bool HoldsManyParts => true;

    internal static OdtFormat Parse(OptionValues values) =>
        new() { Caption = values.Text(PageTable.Caption), Landscape = values.Has(PageTable.Landscape) };

    internal override Func<WriterContext, DocumentWriter> Compile(DocumentBrief brief)
    {
        PageTable page = Fit(brief.Data);
        return context => new OdtWriter(Caption, page, context, package: null, Chapter.Only);
    }

    internal override IVolume OpenVolume(DocumentBrief brief, Stream output)
    {
        PageTable page = Fit(brief.Data);
        return new PagedVolume(
            output, (context, package, part) => new OdtWriter(Caption, page, context, package, part));
    }

    private PageTable Fit(TableContext data) => new(data, Landscape);
}
