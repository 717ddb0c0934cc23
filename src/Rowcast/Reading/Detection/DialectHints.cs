namespace Rowcast.Reading.Detection;

/// <summary>The parts of a dialect that the user fixed. Null leaves a part to be detected; <see cref="Scanning.Dialect.None"/> says there is none.</summary>
internal sealed record DialectHints(string? Delimiter, int? Quote, int? Escape);
