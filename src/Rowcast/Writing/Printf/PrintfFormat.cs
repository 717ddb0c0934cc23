using Rowcast.Writing;
using Rowcast.Writing.Printf;

namespace Rowcast;

/// <summary>Text of your own for each row, in the language of printf(1).</summary>
/// <param name="Format">Such as <c>%{id}06d %2$s\n</c>. Its backslash escapes are expanded, and no line end is added.</param>
public sealed record PrintfFormat(string Format) : OutputFormat
{
    /// <summary>Whether to write what csvprintf does: the bytes of coreutils' printf in the C locale.</summary>
    internal bool Classic { get; init; }

    internal override bool UsesTypes => !Classic;

    /// <summary>What messages call the format.</summary>
    internal string Subject => Classic ? "format" : PrintfArguments.Format.Name;

    internal override void Validate()
    {
        ArgumentNullException.ThrowIfNull(Format);
        FormatParser.Parse(this);
    }

    internal override DocumentWriter CreateWriter(WriterContext context) => new PrintfWriter(this, context);
}
