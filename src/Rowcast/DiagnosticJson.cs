using Rowcast.Writing.Json;

namespace Rowcast;

/// <summary>Verdicts and diagnostics for programs.</summary>
internal static class DiagnosticJson
{
    /// <summary>One line.</summary>
    public static string Of(string file, ValidationResult result) =>
        $"{{\"file\":{JsonEscaper.Quote(file)},\"valid\":{(result.IsValid ? "true" : "false")},\"summary\":{JsonEscaper.Quote(result.Summary)},"
        + $"\"errors\":{Of(result.Errors)},\"warnings\":{Of(result.Warnings)}}}";

    public static string Of(IEnumerable<Diagnostic> diagnostics) => $"[{string.Join(',', diagnostics.Select(Of))}]";

    private static string Of(Diagnostic diagnostic) =>
        $"{{\"file\":{JsonEscaper.Quote(diagnostic.File)},\"line\":{diagnostic.Line},\"column\":{diagnostic.Position},"
        + $"\"code\":{JsonEscaper.Quote(diagnostic.Code)},"
        + (diagnostic.IsNote ? "\"note\":true," : "")
        + (diagnostic.Column is null ? "" : $"\"field\":{JsonEscaper.Quote(diagnostic.Column)},")
        + $"\"message\":{JsonEscaper.Quote(diagnostic.Message)},\"excerpt\":{JsonEscaper.Quote(diagnostic.Excerpt)}}}";
}
