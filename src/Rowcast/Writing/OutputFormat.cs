using Rowcast.Writing;

namespace Rowcast;

/// <summary>A kind of document, with its options. Each format is a record that derives from this one, such as <see cref="XmlFormat"/>.</summary>
public abstract record OutputFormat
{
    private protected OutputFormat()
    {
    }

    /// <summary>Whether the columns' types change what is written.</summary>
    internal virtual bool UsesTypes => false;

    /// <summary>Refuses options that are wrong whatever the data, before any is read.</summary>
    internal virtual void Validate()
    {
    }

    internal abstract DocumentWriter CreateWriter(WriterContext context);
}
