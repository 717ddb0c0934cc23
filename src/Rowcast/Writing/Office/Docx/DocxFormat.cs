using Rowcast.Writing;
using Rowcast.Writing.Office;
using Rowcast.Writing.Office.Docx;

namespace Rowcast;

/// <summary>A Word document that holds one table, fitted to A4, whose header repeats on each page.</summary>
public sealed record DocxFormat : OutputFormat
{
    /// <summary>The text above the table, which is also the document's title.</summary>
    public string? Caption { get; init; }

    /// <summary>Whether the page lies on its side.</summary>
    public bool Landscape { get; init; }

    internal override bool UsesTypes => true;

    internal override bool IsBinary => true;

    internal override bool HoldsManyParts => true;

    internal override Func<WriterContext, DocumentWriter> Compile(DocumentBrief brief)
    {
        PageTable page = Fit(brief.Data);
        return context => new DocxWriter(Caption, page, context, package: null, Chapter.Only);
    }

    internal override IVolume OpenVolume(DocumentBrief brief, Stream output)
    {
        PageTable page = Fit(brief.Data);
        return new PagedVolume(
            output, (context, package, part) => new DocxWriter(Caption, page, context, package, part));
    }

    private PageTable Fit(TableContext data)
    {
        WordLimits.RequireColumns(data.Table);
        return new PageTable(data, Landscape);
    }
}
