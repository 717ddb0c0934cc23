namespace Rowcast.Reading;

/// <summary>What examining an input showed, so that it can be closed and later read without another look.</summary>
internal abstract record Findings
{
    /// <summary>A measure of the memory that they take: the number of columns or XML paths.</summary>
    public abstract int Size { get; }

    /// <summary>The rows of the same input, newly opened. Their table has no sample.</summary>
    public abstract IFileSource Resume(ReaderContext context);
}
