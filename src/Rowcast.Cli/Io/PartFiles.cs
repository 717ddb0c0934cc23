using Rowcast.Reporting;
using Rowcast.Splitting;

namespace Rowcast.Cli.Io;

/// <summary>A file for each part. None replaces an earlier one until all have been written.</summary>
internal sealed class PartFiles(NamePattern names) : IPartDestination, IDisposable
{
    private readonly Replacements _files = new() { MakesFolders = true };

    public IReadOnlyList<string> LabelColumns => names.Columns;

    public Stream Open(DocumentPart part, WarningLog log) => Output.Among(_files, names.PathOf(part, log));

    public void Commit() => _files.Commit();

    public void Dispose() => _files.Dispose();
}
