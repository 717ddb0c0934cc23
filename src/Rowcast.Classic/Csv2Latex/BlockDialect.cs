using Rowcast.Reading.Csv.Scanning;

namespace Rowcast.Classic.Csv2Latex;

/// <summary>The marks of a file as csv2latex thinks of them.</summary>
/// <param name="Separator">Between cells.</param>
/// <param name="Block">Around every cell. With none, double quotes may still enclose some.</param>
internal sealed record BlockDialect(string Separator, char? Block = null)
{
    public bool IsEnclosed => Block is not null;

    public Dialect Dialect => new() { Delimiter = Separator, Quote = Block ?? '"', Spacing = Spacing.Ignored };
}
