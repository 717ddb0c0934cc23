using Rowcast.Writing;
using Rowcast.Writing.Terminal;

namespace Rowcast;

/// <summary>Aligned text for people to read. Control characters are shown as escapes.</summary>
public sealed record TableFormat : OutputFormat
{
    /// <summary>
    /// The number of terminal cells that a line may take; what does not fit is cut and marked with "…". With 0 nothing
    /// is cut.
    /// </summary>
    public int Width { get; init; }

    internal override bool UsesTypes => true;

    internal override void Validate() => ArgumentOutOfRangeException.ThrowIfNegative(Width);

    internal override DocumentWriter CreateWriter(WriterContext context) => new TableWriter(this, context);
}
