using Rowcast.Reporting;

namespace Rowcast.Validation;

/// <summary>
/// Turns the addresses in documents and schemas into files on this machine, and never into anything else.
/// </summary>
internal static class LocalFiles
{
    /// <summary>The path that an address means beside another file, or null if it is not a local file's.</summary>
    public static string? PathOf(string address, string beside)
    {
        if (address.StartsWith("//", StringComparison.Ordinal) || address.StartsWith(@"\\", StringComparison.Ordinal)
            || address.Contains('\0'))
        {
            return null;
        }

        // One letter before the colon is a drive.
        if (address.IndexOf(':') is > 1 and int colon && Uri.CheckSchemeName(address[..colon]))
        {
            return Uri.TryCreate(address, UriKind.Absolute, out Uri? uri) && uri is { IsFile: true, Host: "" }
                && !uri.LocalPath.StartsWith("//", StringComparison.Ordinal)
                ? uri.LocalPath
                : null;
        }

        string path = Uri.UnescapeDataString(address);
        return path.Contains('\0') || path != address && PathOf(path, beside) is null
            ? null
            : Path.Combine(Path.GetDirectoryName(beside) ?? "", path);
    }

    /// <summary>
    /// A device or a pipe has no length, and reading one might never end, so it is read as the empty file that it looks
    /// like.
    /// </summary>
    public static Stream Open(string path)
    {
        var file = new FileInfo(path);
        try
        {
            bool isEmpty = file.Exists
                && (file.LinkTarget is null
                    ? file
                    : file.ResolveLinkTarget(returnFinalTarget: true)) is FileInfo { Exists: true, Length: 0 };
            return isEmpty ? Stream.Null : Input.FromFile(path).Open();
        }
        catch (Exception cause) when (FileFaults.Is(cause))
        {
            throw FileFaults.Describe(cause, path, "read");
        }
    }
}
