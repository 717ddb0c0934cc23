using Rowcast.Writing;
using Rowcast.Writing.Html;

namespace Rowcast;

/// <summary>A web page that holds the table and needs no other file.</summary>
public sealed record HtmlFormat : OutputFormat
{
    /// <summary>The table's caption and the page's title. Without one, the title is the input's file name.</summary>
    public string? Caption { get; init; }

    /// <summary>Whether to write only the <c>table</c> element, with inline styles, for use in another page.</summary>
    public bool Fragment { get; init; }

    internal override bool UsesTypes => true;

    internal override DocumentWriter CreateWriter(WriterContext context) => new HtmlWriter(this, context);
}
