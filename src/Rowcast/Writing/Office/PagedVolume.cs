using Rowcast.Office;

namespace Rowcast.Writing.Office;

/// <summary>A fresh text document in which each part is a table that starts on a new page.</summary>
internal sealed class PagedVolume(Stream output, Func<WriterContext, PackageWriter, Chapter, DocumentWriter> create)
    : IVolume
{
    private readonly PackageWriter _package = new(output);

    /// <summary>The text above a part's table, if it has any.</summary>
    public static string? HeadingOf(string? caption, Chapter chapter) =>
        caption is null || chapter.Title is null ? caption ?? chapter.Title : $"{caption}: {chapter.Title}";

    public DocumentWriter Add(WriterContext context, Chapter chapter) => create(context, _package, chapter);

    public void Dispose()
    {
    }
}
