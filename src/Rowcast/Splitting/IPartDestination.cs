using Rowcast.Reporting;

namespace Rowcast.Splitting;

/// <summary>Where many documents go. Whoever made it cleans up after a fault.</summary>
internal interface IPartDestination
{
    /// <summary>The columns whose values it needs for its names, as <see cref="DocumentPart.Labels"/>.</summary>
    IReadOnlyList<string> LabelColumns => [];

    /// <summary>The stream for one more document, which the caller disposes before it asks for the next.</summary>
    Stream Open(DocumentPart part, WarningLog log);

    /// <summary>Says that every document is whole. After a fault it is not called.</summary>
    void Commit();
}

/// <summary>The streams that a program hands out.</summary>
internal sealed class GivenStreams(Func<DocumentPart, Stream> open) : IPartDestination
{
    public Stream Open(DocumentPart part, WarningLog log) => open(part) is { CanWrite: true } stream
        ? stream
        : throw new InvalidOperationException("The stream for a part is null, is closed, or is not for writing.");

    public void Commit()
    {
    }
}
