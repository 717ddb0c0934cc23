using Rowcast.Writing;
using Rowcast.Writing.Printf;

namespace Rowcast;

/// <summary>Text of your own for each row, in the language of printf(1).</summary>
/// <param name="Format">
/// Such as <c>%{id}06d %2$s\n</c>. Its backslash escapes are expanded, and no line end is added.
/// </param>
public sealed record PrintfFormat(string Format) : OutputFormat
{
    internal override bool UsesTypes => true;

    internal override void Validate()
    {
        ArgumentNullException.ThrowIfNull(Format);
        FormatParser.Parse(Format, PrintfRules.Standard);
    }

    internal override DocumentWriter CreateWriter(WriterContext context) =>
        new PrintfWriter(Format, PrintfRules.Standard, context);
}
