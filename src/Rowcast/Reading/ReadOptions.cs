using System.Globalization;
using Rowcast.Reading.Sniffing;
using Rowcast.Reporting;

namespace Rowcast;

/// <summary>How to read the input. Whatever is left null is detected.</summary>
public sealed record ReadOptions
{
    /// <summary>The kind of input. If null, each input's name or content decides.</summary>
    public InputFormat? From { get; init; }

    /// <summary>The XML element that is one row: a name, or the end of a path such as <c>channel/item</c>.</summary>
    public string? Record { get; init; }

    /// <summary>
    /// The encoding's name, such as <c>utf-8</c> or <c>windows-1251</c>. Bytes that contradict it are an error.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>The character, or characters, between cells.</summary>
    public string? Delimiter { get; init; }

    /// <summary>The ASCII character around quoted cells; <c>'\0'</c> if cells are never quoted.</summary>
    public char? Quote { get; init; }

    /// <summary>
    /// The ASCII character that makes a following quote, delimiter or line break part of the value; <c>'\0'</c> for
    /// none.
    /// </summary>
    public char? Escape { get; init; }

    /// <summary>The number of lines above the table.</summary>
    public int? Skip { get; init; }

    /// <summary>Whether the first row names the columns. If not, they are <c>col1</c>, <c>col2</c> and so on.</summary>
    public bool HasHeader { get; init; } = true;

    /// <summary>
    /// The table to read, of an input that holds several: its number, from <c>"1"</c>. If null, all rows are read as
    /// one table, with a warning where another starts.
    /// </summary>
    public string? FromTable { get; init; }

    /// <summary>
    /// The number of rows that make up the header, up to 100. Each column's cells are joined into its name.
    /// </summary>
    public int? HeaderRows { get; init; }

    /// <summary>
    /// The number of rows to drop under the header, such as units. With 0, rows that look like units are data.
    /// </summary>
    public int? SkipFirst { get; init; }

    /// <summary>
    /// The number of rows to drop at the end of each input's table, such as totals. Empty rows do not count.
    /// </summary>
    public int SkipLast { get; init; }

    /// <summary>Whether to take spaces and tabs off both ends of each value.</summary>
    public bool Trim { get; init; }

    /// <summary>Whether to keep blank and all-empty rows, and an unnamed empty last column.</summary>
    public bool KeepEmpty { get; init; }

    /// <summary>Whether a damaged line is read as well as it can be, with a warning, and is not an error.</summary>
    public bool Lenient { get; init; }

    /// <summary>
    /// The most bytes that one record may have, up to 1 GiB. It bounds the memory that an unclosed quote can use.
    /// </summary>
    public int MaxRecordSize { get; init; } = Limits.DefaultRecordSize;

    /// <summary>The bytes of text from which the dialect, the columns and their types are detected.</summary>
    internal int SampleSize { get; init; } = 256 * 1024;

    /// <summary>Small enough for a batch and its output to stay in a core's own cache.</summary>
    internal int BatchSize { get; init; } = 128 * 1024;

    /// <summary>
    /// Whether a batch waits until it is full. Batches are compressed one by one, so this makes a package's bytes the
    /// same however the input was split between reads.
    /// </summary>
    internal bool FillsBatches { get; init; }

    /// <summary>Off only to test the vector scanner against the scalar one.</summary>
    internal bool Vectorised { get; init; } = true;

    /// <summary>The number of the table to read, in an input whose tables have no names.</summary>
    internal int TableNumber => FromTable switch
    {
        null => 1,
        _ when int.TryParse(FromTable, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0 =>
            number,
        _ => throw RowcastException.Usage(
            $"--from-table needs a table's number, 1 or more, not {VisibleText.Quote(FromTable)}"),
    };

    /// <summary>The encoding that is named, if one is.</summary>
    internal System.Text.Encoding? FindEncoding() => Encoding is null
        ? null
        : EncodingNames.Find(Encoding) ?? throw RowcastException.Usage(
            $"no encoding is named {VisibleText.Quote(Encoding)}{Spelling.Suggest(Encoding, EncodingNames.Common)}");

    internal void Validate()
    {
        Require(
            Delimiter is not "" && Delimiter?.AsSpan().ContainsAny('\n', '\r') != true,
            "--delimiter needs one or more characters other than line breaks");
        Require(
            Quote is not (> '\x7F' or '\n' or '\r' or ' '),
            "--quote needs an ASCII character other than a space or a line break, or none");
        Require(
            Escape is not (> '\x7F' or '\n' or '\r' or ' '),
            "--escape needs an ASCII character other than a space or a line break, or none");
        Require(
            Quote is null or '\0' || Delimiter?.Contains(Quote.Value) != true, "--quote and --delimiter must differ");
        Require(
            Escape is null or '\0' || Delimiter?.Contains(Escape.Value) != true,
            "--escape and --delimiter must differ");
        Require(Skip is not < 0, "--skip needs a number of lines, 0 or more");
        Require(
            HeaderRows is null or (>= 1 and <= Reading.Tables.HeaderRows.Most),
            "--header-rows needs a number of rows from 1 to 100");
        Require(HeaderRows is null || HasHeader, "--header-rows does not apply with --no-header");
        Require(SkipFirst is not < 0, "--skip-first needs a number of rows, 0 or more");
        Require(SkipLast >= 0, "--skip-last needs a number of rows, 0 or more");
        Require(
            MaxRecordSize is > 0 and <= Limits.LargestRecordSize,
            "--max-record-size needs a size from 1 byte to 1 GiB");
        Require(
            Record is null || !(Record is ['/', .. string below] ? below : Record).Split('/').Contains(""),
            "--record needs an element's name, or a path such as channel/item");
        FindEncoding();
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw RowcastException.Usage(message);
        }
    }
}
