namespace Rowcast.Running;

/// <summary>Where a conversion's documents go. Whoever made it closes what it has opened.</summary>
internal interface IDestination
{
    /// <summary>The stream for one more document.</summary>
    Stream Open();

    /// <summary>Says that every document is whole. After a fault it is not called.</summary>
    void Commit();
}

/// <summary>Takes one document, into a stream that is open already.</summary>
internal sealed class OneStream(Stream stream, Action? commit = null) : IDestination
{
    private bool _isTaken;

    public Stream Open()
    {
        if (_isTaken)
        {
            throw new InvalidOperationException("A stream holds one document.");
        }

        _isTaken = true;
        return stream;
    }

    public void Commit() => commit?.Invoke();
}
