using Rowcast.Buffering;

namespace Rowcast.Writing.Bash;

/// <summary>Writes a value as one word of the shell, on one line.</summary>
internal abstract class ShellQuoter
{
    /// <summary>Its special characters are those for which <c>'…'</c> is not enough.</summary>
    public abstract Escaper InPlainQuotes { get; }

    /// <summary>False if the value had a NUL, at which a shell would cut it, and that was replaced.</summary>
    public abstract bool Write(ReadOnlySpan<byte> value, OutputBuffer output);
}
