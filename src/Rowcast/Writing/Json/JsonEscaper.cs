using System.Globalization;

namespace Rowcast.Writing.Json;

/// <summary>Escapes the inside of a JSON string.</summary>
internal static class JsonEscaper
{
    public static Escaper Text { get; } = new(InString);

    /// <summary>A JSON string, or <c>null</c>.</summary>
    public static string Quote(string? text) => text is null ? "null" : $"\"{Text.Escape(text)}\"";

    public static string? InString(char character) => character switch
    {
        '"' => "\\\"",
        '\\' => @"\\",
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        '\b' => @"\b",
        '\f' => @"\f",
        < ' ' or '\x7F' => string.Create(CultureInfo.InvariantCulture, $@"\u{(int)character:x4}"),
        _ => null,
    };
}
