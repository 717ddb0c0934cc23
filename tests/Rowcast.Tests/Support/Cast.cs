using System.Text;
using System.Text.Json;
using Rowcast.Classic.Common;
using Rowcast.Running;

namespace Rowcast.Tests.Support;

/// <summary>A conversion's document and messages.</summary>
internal sealed record Converted(byte[] Bytes, IReadOnlyList<Diagnostic> Warnings)
{
    public IReadOnlyList<Diagnostic> Notes { get; init; } = [];

    public string Text => Encoding.UTF8.GetString(Bytes);

    public string[] Codes => [.. Warnings.Select(warning => warning.Code)];
}

/// <summary>Runs the library on text in memory, which messages call <c>in.csv</c>.</summary>
internal static class Cast
{
    public static readonly JsonFormat JsonArrays = new() { Framing = JsonFraming.Lines, Arrays = true };

    /// <summary>Leaves nothing to detection, for tests of something else.</summary>
    public static readonly ConversionOptions PlainCsv = new()
    {
        Reading = new ReadOptions
        {
            Encoding = "utf-8",
            Delimiter = ",",
            Quote = '"',
            Escape = '\0',
            Skip = 0,
            KeepEmpty = true,
        },
    };

    public static Converted To(OutputFormat format, string csv, ConversionOptions? options = null) =>
        To(format, Encoding.UTF8.GetBytes(csv), options);

    public static Converted To(OutputFormat format, byte[] csv, ConversionOptions? options = null) =>
        To(format, new MemoryStream(csv), options);

    public static Converted To(OutputFormat format, Stream csv, ConversionOptions? options = null)
    {
        using var output = new MemoryStream();
        ConversionResult result = Converter.Convert(Input.FromStream(csv, "in.csv"), output, format, options);
        return new Converted(output.ToArray(), result.Warnings) { Notes = result.Notes };
    }

    /// <summary>Reads as a classic command does.</summary>
    public static Converted To(OutputFormat format, Stream input, ClassicReading reading, ReadOptions? options = null)
    {
        using var output = new MemoryStream();
        ConversionResult result = new Job(format, new ConversionOptions { Reading = options ?? new() })
            .Run(reading.From([Input.FromStream(input, "in.csv")]), new OneStream(output));
        return new Converted(output.ToArray(), result.Warnings) { Notes = result.Notes };
    }

    public static Converted To(OutputFormat format, string text, ClassicReading reading, ReadOptions? options = null) =>
        To(format, new MemoryStream(Encoding.UTF8.GetBytes(text)), reading, options);

    /// <summary>CSV with every cell quoted, written without the product.</summary>
    public static string Csv(IEnumerable<IEnumerable<string>> rows) =>
        string.Concat(
            rows.Select(
                row => string.Join(
                    ',', row.Select(cell => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")) + "\n"));

    /// <summary>The rows of a document in <see cref="JsonArrays"/>.</summary>
    public static string[][] Rows(this Converted converted) =>
        [.. converted.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonSerializer.Deserialize<string[]>(line)!)];
}
