using Rowcast.Writing;
using Rowcast.Writing.Csv;

namespace Rowcast;

/// <summary>
/// CSV in UTF-8, quoted as RFC 4180 asks and only where needed. The header is written if the input had one.
/// </summary>
public sealed record CsvFormat : OutputFormat
{
    /// <summary>The ASCII character between cells.</summary>
    public char Delimiter { get; init; } = ',';

    /// <summary>
    /// Whether the file is for opening in a spreadsheet: it has a byte-order mark and CRLF line ends, and an apostrophe
    /// comes before each cell that would run as a formula.
    /// </summary>
    public bool Excel { get; init; }

    internal static bool CanDelimit(char mark) => mark is not ('"' or '\n' or '\r' or > '\x7F');

    internal override bool KeepsWrappers => true;

    internal override void Validate()
    {
        if (!CanDelimit(Delimiter))
        {
            throw RowcastException.Usage(
                "the output's delimiter must be an ASCII character other than a quote or a line break");
        }
    }

    internal override DocumentWriter CreateWriter(WriterContext context) => new CsvWriter(this, context);
}
