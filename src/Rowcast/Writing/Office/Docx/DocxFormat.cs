using Rowcast.Writing;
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

    internal override DocumentWriter CreateWriter(WriterContext context)
    {
        WordLimits.RequireColumns(context.Table);
        return new DocxWriter(this, context);
    }
}
