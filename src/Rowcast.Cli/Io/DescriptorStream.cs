using System.Runtime.InteropServices;
using Rowcast.Buffering;

namespace Rowcast.Cli.Io;

/// <summary>
/// Reads or writes a Unix descriptor that the process was started with. .NET's console streams hide a closed pipe and
/// change the terminal's mode, and its file streams keep an offset of their own, which breaks
/// <c>{ echo; rowcast; echo; } &gt; file</c>.
/// </summary>
internal sealed class DescriptorStream(int descriptor, FileAccess access) : ForwardStream(access)
{
    public override int Read(Span<byte> buffer)
    {
        nint count;
        while ((count = Libc.Read(descriptor, buffer, buffer.Length)) < 0)
        {
            RetryOrThrow();
        }

        return (int)count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint count = Libc.Write(descriptor, buffer, buffer.Length);
            if (count < 0)
            {
                RetryOrThrow();
            }

            buffer = buffer[(int)Math.Max(count, 0)..];
        }
    }

    private void RetryOrThrow()
    {
        int error = Marshal.GetLastPInvokeError();
        if (error == Libc.WouldBlock)
        {
            Libc.AwaitReady(descriptor, CanWrite);
        }
        else if (error != Libc.Interrupted)
        {
            throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
        }
    }
}
