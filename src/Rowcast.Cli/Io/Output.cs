using System.Globalization;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;

namespace Rowcast.Cli.Io;

/// <summary>
/// Where a command's document goes: standard output, a device or pipe, or a file that is replaced only by
/// <see cref="Commit"/>.
/// </summary>
internal sealed class Output : ForwardStream
{
    private readonly string _name;
    private readonly Stream _stream;
    private readonly Replacements? _replacement;

    private Output(string name, Stream stream, bool isTerminal, Replacements? replacement = null)
        : base(FileAccess.Write) =>
            (_name, _stream, IsTerminal, _replacement) = (name, stream, isTerminal, replacement);

    public bool IsTerminal { get; }

    /// <summary>Whether a value of <c>-o</c> is a name whose ending could tell the format.</summary>
    public static bool IsOrdinaryName(string? path) =>
        path is not (null or "-") && DescriptorOf(path) is null && !IsDeviceOrPipe(path);

    /// <summary>Null or <c>-</c> is standard output.</summary>
    public static Output Open(string? path)
    {
        if (path is null or "-")
        {
            return new Output("stdout", StandardStreams.OpenOutput(), StandardStreams.OutputIsTerminal);
        }

        if (DescriptorOf(path) is { } descriptor)
        {
            return new Output(path, new DescriptorStream(descriptor, FileAccess.Write), Libc.IsTerminal(descriptor));
        }

        Replacements? replacement = null;
        try
        {
            if (IsDeviceOrPipe(path))
            {
                var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                return new Output(
                    path,
                    device,
                    !OperatingSystem.IsWindows() && Libc.IsTerminal((int)device.SafeFileHandle.DangerousGetHandle()));
            }

            replacement = new Replacements();
            return new Output(path, replacement.Add(path), isTerminal: false, replacement);
        }
        catch (Exception cause) when (FileFaults.Is(cause) || cause is ArgumentException)
        {
            replacement?.Dispose();
            throw FileFaults.Describe(cause, path, "written");
        }
    }

    /// <summary>One of many files, which are committed together.</summary>
    public static Output Among(Replacements files, string path)
    {
        try
        {
            return new Output(path, files.Add(path), isTerminal: false);
        }
        catch (Exception cause) when (FileFaults.Is(cause) || cause is ArgumentException)
        {
            throw FileFaults.Describe(cause, path, "written");
        }
    }

    /// <summary>Writes a short text, such as help, to standard output.</summary>
    public static void Print(string text)
    {
        using Output output = Open(null);
        output.Write(Encoding.UTF8.GetBytes(text));
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            _stream.Write(buffer);
        }
        catch (IOException cause) when (cause.HResult == Libc.BrokenPipe)
        {
            throw new OutputClosedException();
        }
        catch (Exception cause) when (FileFaults.Is(cause) || cause is ArgumentOutOfRangeException)
        {
            throw FileFaults.Describe(cause, _name, "written");
        }
    }

    /// <summary>Says that the document is whole.</summary>
    public void Commit()
    {
        if (_replacement is not null)
        {
            _stream.Dispose();
            _replacement.Commit();
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _stream.Dispose();
            _replacement?.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>
    /// These names are links to whatever the shell opened, which must be written where it stands and not replaced.
    /// </summary>
    private static int? DescriptorOf(string path) => OperatingSystem.IsWindows() ? null : path.Split('/') switch
    {
        ["", "dev", "stdout"] => 1,
        ["", "dev", "stderr"] => 2,
        ["", "dev", "fd", _]
            or ["", "proc", "self", "fd", _]
                when int.TryParse(Path.GetFileName(path), CultureInfo.InvariantCulture, out int number) => number,
        _ => null,
    };

    private static bool IsDeviceOrPipe(string path) => OperatingSystem.IsLinux() && Libc.StatusOf(path) is { } status
        ? !status.IsRegular
        : File.Exists(path)
            && (Path.GetDirectoryName(Path.GetFullPath(path)) == "/dev"
                || path.StartsWith(@"\\.\", StringComparison.Ordinal));
}
