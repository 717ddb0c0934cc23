namespace Rowcast.Tests.Library;

/// <summary>Keeps reports as they come, where <see cref="Progress{T}"/> would post them for later.</summary>
internal sealed class Reports<T> : List<T>, IProgress<T>
{
    public void Report(T value) => Add(value);
}
