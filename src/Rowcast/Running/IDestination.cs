namespace Rowcast.Running;

/// <summary>Where a conversion's one file goes. Whoever made it closes what it has opened.</summary>
internal interface IDestination
{
    Stream Open();

    /// <summary>Says that the file is whole. After a fault it is not called.</summary>
    void Commit();
}

/// <summary>A stream that is open already.</summary>
internal sealed class OneStream(Stream stream, Action? commit = null) : IDestination
{
    public Stream Open() => stream;

    public void Commit() => commit?.Invoke();
}
