using Rowcast.Reading.Csv.Scanning;

namespace Rowcast.Reading.Detection;

/// <summary>
/// The parts of a dialect that the user fixed. Null means detect it; <see cref="Dialect.None"/> means none.
/// </summary>
internal sealed record DialectHints(string? Delimiter, int? Quote, int? Escape);
