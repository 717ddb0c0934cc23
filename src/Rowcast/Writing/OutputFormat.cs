using Rowcast.Running;
using Rowcast.Writing;

namespace Rowcast;

/// <summary>
/// A kind of document, with its options. Each format is a record that derives from this one, such as
/// <see cref="XmlFormat"/>.
/// </summary>
public abstract record OutputFormat
{
    internal OutputFormat()
    {
    }

    /// <summary>Whether the columns' types change what is written.</summary>
    internal virtual bool UsesTypes => false;

    /// <summary>
    /// Whether a cell such as <c>="007"</c> stays as it is, for the spreadsheet that will open the file.
    /// </summary>
    internal virtual bool KeepsWrappers => false;

    /// <summary>Whether the document is a zip package, which is never written to a terminal.</summary>
    internal virtual bool IsBinary => false;

    /// <summary>
    /// Whether the document is whole XML whose writer says where each node comes from, so that a schema can be checked.
    /// </summary>
    internal virtual bool CanBeValidated => false;

    /// <summary>Whether its writers apply the columns' patterns themselves, as they also need the values.</summary>
    internal virtual bool ShowsValues => false;

    internal virtual bool TakesFurtherTables => false;

    /// <summary>Whether it has an <see cref="OpenVolume"/>.</summary>
    internal virtual bool HoldsManyParts => false;

    /// <summary>
    /// The endings that the output's name may have, for a format whose kind the user does not choose.
    /// </summary>
    internal virtual IReadOnlyList<string>? Extensions => null;

    /// <summary>
    /// The format with the files that it names read in, after which <see cref="IsBinary"/> is known. A second call
    /// costs nothing.
    /// </summary>
    internal virtual OutputFormat Prepare() => this;

    /// <summary>The format with the streams that it names read through their asynchronous methods.</summary>
    internal virtual OutputFormat Within(BackgroundRun run) => this;

    /// <summary>Refuses options that are wrong whatever the data, before any is read.</summary>
    internal virtual void Validate()
    {
    }

    /// <summary>Does once what all documents need, and returns what starts each, on any thread.</summary>
    internal virtual Func<WriterContext, DocumentWriter> Compile(DocumentBrief brief) => CreateWriter;

    /// <summary>For a format that has nothing to <see cref="Compile"/>.</summary>
    internal virtual DocumentWriter CreateWriter(WriterContext context) => throw new NotSupportedException();

    /// <summary>Starts a file that takes all the parts.</summary>
    internal virtual IVolume OpenVolume(DocumentBrief brief, Stream output) => throw new NotSupportedException();
}
