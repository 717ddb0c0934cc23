using Rowcast.Reporting;
using Rowcast.Splitting;

namespace Rowcast.Cli.Io;

/// <summary>A file for each part. None replaces an earlier one until all have been written.</summary>
internal sealed class PartFiles(NamePattern names) : IPartDestination, IDisposable
{
    /// <summary>Left to itself, the collector lets garbage pile up to the size of the processor's cache.</summary>
    private const int PartsBetweenCollections = 256;

    private readonly Replacements _files = new() { MakesFolders = true };

    public IReadOnlyList<string> LabelColumns => names.Columns;

    public Stream Open(DocumentPart part, WarningLog log)
    {
        if (part.Number % PartsBetweenCollections == 0)
        {
            GC.Collect(generation: 0);
        }

        return Output.Among(_files, names.PathOf(part, log));
    }

    public void Commit() => _files.Commit();

    public void Dispose() => _files.Dispose();
}
