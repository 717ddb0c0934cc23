using Rowcast.Writing;
using Rowcast.Writing.Markdown;

namespace Rowcast;

/// <summary>A table in GitHub's Markdown, whose cells render as the text they hold.</summary>
public sealed record MarkdownFormat : OutputFormat
{
    internal override bool UsesTypes => true;

    internal override DocumentWriter CreateWriter(WriterContext context) => new MarkdownWriter(context);
}
