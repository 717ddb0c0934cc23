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

    internal static OdtFormat Parse(OptionValues values) =>
        new() { Caption = values.Text(PageTable.Caption), Landscape = values.Has(PageTable.Landscape) };

    internal override DocumentWriter CreateWriter(WriterContext context) => new OdtWriter(this, context);
}
