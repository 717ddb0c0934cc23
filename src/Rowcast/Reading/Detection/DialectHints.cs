namespace Rowcast.Reading.Detection;

/// <summary>The parts of a dialect that the user fixed. Null means detect it; <see cref="Scanning.Dialect.None"/> means none.</summary>
internal sealed record DialectHints(string? Delimiter, int? Quote, int? Escape);
