using System.Globalization;
using Rowcast.Reading;
using Rowcast.Reading.Scanning;
using Rowcast.Rows;
using Rowcast.Writing.Json;

namespace Rowcast;

/// <summary>An <see cref="Inspection"/> for people and for programs.</summary>
internal static class InspectionReport
{
    public static string AsText(Inspection found)
    {
        string spacing = found.Dialect.Spacing switch
        {
            Spacing.OneAfterDelimiter => " and a space",
            Spacing.Aligned => ", one or more",
            _ => "",
        };
        string[] names = [.. found.Columns.Select(column => VisibleText.Shorten(column.Name))];
        int nameWidth = names.Select(DisplayWidth.Of).Append("column".Length).Max();
        string[] lines =
        [
            $"file       {VisibleText.Of(found.File)}{(found.IsGzip ? " (gzip)" : "")}",
            $"encoding   {found.Encoding}",
            $"delimiter  {ReadArguments.NameOf(found.Dialect.Delimiter)}{spacing}",
            $"quote      {ReadArguments.NameOf(Mark(found.Dialect.Quote) ?? "\0")}",
            $"escape     {ReadArguments.NameOf(Mark(found.Dialect.Escape) ?? "\0")}",
            $"skip       {found.Skip}",
            $"header     {(found.HasHeader ? "yes" : "no")}",
            $"rows       {found.Rows?.ToString("N0", CultureInfo.InvariantCulture) ?? "unknown"}",
            "",
            ColumnLine("column", "type", "examples"),
            .. found.Columns.Select((column, index) => ColumnLine(names[index], TypeName(column.Type), string.Join(", ", column.Examples.Select(VisibleText.Quote)))),
        ];
        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));

        string ColumnLine(string name, string type, string examples) => $"{name}{new string(' ', nameWidth - DisplayWidth.Of(name))}  {type,-8}  {examples}";
    }

    public static string AsJson(Inspection found)
    {
        IEnumerable<string> columns = found.Columns.Select(column =>
            $"\n    {{\"name\": {JsonEscaper.Quote(column.Name)}, \"type\": \"{TypeName(column.Type)}\", \"examples\": [{string.Join(", ", column.Examples.Select(JsonEscaper.Quote))}]}}");
        return $$"""
            {
              "file": {{JsonEscaper.Quote(found.File)}},
              "encoding": {{JsonEscaper.Quote(found.Encoding)}},
              "gzip": {{(found.IsGzip ? "true" : "false")}},
              "delimiter": {{JsonEscaper.Quote(found.Dialect.Delimiter)}},
              "space_after_delimiter": {{(found.Dialect.Spacing == Spacing.Kept ? "false" : "true")}},
              "quote": {{JsonEscaper.Quote(Mark(found.Dialect.Quote))}},
              "escape": {{JsonEscaper.Quote(Mark(found.Dialect.Escape))}},
              "skip": {{found.Skip}},
              "header": {{(found.HasHeader ? "true" : "false")}},
              "rows": {{found.Rows?.ToString(CultureInfo.InvariantCulture) ?? "null"}},
              "columns": [{{string.Join(',', columns)}}
              ]
            }

            """;
    }

    private static string? Mark(int character) => character == Dialect.None ? null : ((char)character).ToString();

    private static string TypeName(ColumnType type) => type.ToString().ToLowerInvariant();
}
