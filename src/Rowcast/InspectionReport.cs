using System.Globalization;
using Rowcast.Options;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reporting;
using Rowcast.Values;
using Rowcast.Writing.Json;

namespace Rowcast;

/// <summary>An <see cref="Inspection"/> for people and for programs.</summary>
internal static class InspectionReport
{
    public static string AsText(Inspection found)
    {
        string[] names = [.. found.Columns.Select(column => VisibleText.Shorten(column.Name))];
        int nameWidth = names.Select(DisplayWidth.Of).Append("column".Length).Max();
        string[] lines =
        [
            $"file       {VisibleText.Of(found.File)}{(found.IsGzip ? " (gzip)" : "")}",
            $"encoding   {found.Encoding}",
            .. found.Csv is { } csv
                ? TextLines(csv)
                : found.Records.DefaultIfEmpty("none").Select(path => $"record     {VisibleText.Of(path)}"),
            $"rows       {found.Rows?.ToString("N0", CultureInfo.InvariantCulture) ?? "unknown"}",
            "",
            ColumnLine("column", "type", "examples"),
            .. found.Columns.SelectMany(LinesOf),
        ];
        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));

        IEnumerable<string> LinesOf(InspectedColumn column, int index)
        {
            string examples = string.Join(", ", column.Examples.Select(VisibleText.Quote));
            yield return ColumnLine(names[index], TypeName(column.Type), examples);
            if (column.Obstacle is ({ } line, { } value, { } reason))
            {
                yield return ColumnLine("", "", $"text because of line {line}: {VisibleText.Quote(value)} {reason}");
            }
        }

        string ColumnLine(string name, string type, string examples) =>
            $"{name}{new string(' ', nameWidth - DisplayWidth.Of(name))}  {type,-8}  {examples}";
    }

    public static string AsJson(Inspection found)
    {
        IEnumerable<string> columns = found.Columns.Select(column =>
            $"\n    {{\"name\": {JsonEscaper.Quote(column.Name)}, \"type\": \"{TypeName(column.Type)}\", "
            + $"\"examples\": [{string.Join(", ", column.Examples.Select(JsonEscaper.Quote))}]"
            + $"{JsonMember(column.Obstacle)}}}");
        return $$"""
            {
              "file": {{JsonEscaper.Quote(found.File)}},
              "encoding": {{JsonEscaper.Quote(found.Encoding)}},
              "gzip": {{(found.IsGzip ? "true" : "false")}},
            {{(found.Csv is { } csv ? JsonMembers(csv) : $"  \"records\": [{string.Join(", ", found.Records.Select(JsonEscaper.Quote))}],")}}
              "rows": {{found.Rows?.ToString(CultureInfo.InvariantCulture) ?? "null"}},
              "columns": [{{string.Join(',', columns)}}
              ]
            }

            """;
    }

    private static string[] TextLines(InspectedCsv csv)
    {
        string spacing = csv.Dialect.Spacing switch
        {
            Spacing.OneAfterDelimiter => " and a space",
            Spacing.Aligned => ", one or more",
            _ => "",
        };
        return
        [
            $"delimiter  {NamedMarks.NameOf(csv.Dialect.Delimiter)}{spacing}",
            $"quote      {NamedMarks.NameOf(Mark(csv.Dialect.Quote) ?? "\0")}",
            $"escape     {NamedMarks.NameOf(Mark(csv.Dialect.Escape) ?? "\0")}",
            $"skip       {csv.Skip}",
            $"header     {(csv.HasHeader ? "yes" : "no")}",
        ];
    }

    private static string JsonMembers(InspectedCsv csv) => $$"""
          "delimiter": {{JsonEscaper.Quote(csv.Dialect.Delimiter)}},
          "space_after_delimiter": {{(csv.Dialect.Spacing == Spacing.Kept ? "false" : "true")}},
          "quote": {{JsonEscaper.Quote(Mark(csv.Dialect.Quote))}},
          "escape": {{JsonEscaper.Quote(Mark(csv.Dialect.Escape))}},
          "skip": {{csv.Skip}},
          "header": {{(csv.HasHeader ? "true" : "false")}},
        """;

    private static string JsonMember(Obstacle? obstacle) => obstacle is null
        ? ""
        : $", \"text_because\": {{\"line\": {obstacle.Line}, \"value\": {JsonEscaper.Quote(obstacle.Value)}, "
            + $"\"reason\": {JsonEscaper.Quote(obstacle.Reason)}}}";

    private static string? Mark(int character) => character == Dialect.None ? null : ((char)character).ToString();

    private static string TypeName(ColumnType type) => type.ToString().ToLowerInvariant();
}
