using System.Text;
using Rowcast.Reporting;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>What spaces next to a delimiter mean.</summary>
internal enum Spacing
{
    /// <summary>They belong to the value.</summary>
    Kept,

    /// <summary>
    /// One space after each delimiter belongs to the delimiter, and more may come before an opening quote.
    /// </summary>
    OneAfterDelimiter,

    /// <summary>
    /// The delimiter is a space, a run of them counts as one, and those at the ends of a line count for nothing.
    /// </summary>
    Aligned,

    /// <summary>
    /// They may stand on either side of a quoted cell. The scanner leaves those of other cells for its caller to trim.
    /// </summary>
    Ignored,
}

/// <summary>How a text marks its cells.</summary>
internal sealed record Dialect
{
    /// <summary>Stands for no quote or no escape character.</summary>
    public const int None = -1;

    /// <summary>Far more than a cell of several lines usually has, and little to read ahead.</summary>
    private const int UsualReach = 4 * 1024 * 1024;

    /// <summary>One or more characters.</summary>
    public string Delimiter { get; init; } = ",";

    /// <summary>
    /// An ASCII character, or <see cref="None"/>. Doubled inside a quoted cell, it stands for itself.
    /// </summary>
    public int Quote { get; init; } = '"';

    /// <summary>
    /// An ASCII character, or <see cref="None"/>. It makes a following quote, delimiter, line break or escape character
    /// part of the value. Before anything else it is an ordinary character.
    /// </summary>
    public int Escape { get; init; } = None;

    public Spacing Spacing { get; init; }

    /// <summary>Single characters that end a cell just as the delimiter does.</summary>
    public string OtherDelimiters { get; init; } = "";

    /// <summary>Whether a stray quote in a quoted cell stops the scan.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether the user can change the dialect by options, which messages may then name.</summary>
    public bool HasOptions { get; init; } = true;

    /// <summary>
    /// The number of cells that most rows have, by which a damaged line is judged; 0 if it is unknown.
    /// </summary>
    public int Width { get; init; }

    /// <summary>Null unless a spreadsheet has saved the lines again in a dialect of its own.</summary>
    public Resaving? Resaving { get; init; }

    /// <summary>Whether a line whose quote does not close is mended, and does not stop the scan.</summary>
    public bool IsLenient => Reach > 0;

    /// <summary>In a lenient dialect, the bytes within which a record's quotes must close.</summary>
    public int Reach { get; private init; }

    /// <summary>Whether <c>="1,5"</c> is one cell.</summary>
    public bool JoinsWrappers
    {
        get => field && Quote == '"';
        init;
    } = true;

    /// <summary>
    /// The dialect, lenient if the options ask for that. A record limit that the user set is the reach.
    /// </summary>
    public Dialect WithLeniencyOf(ReadOptions options)
    {
        int reach = options.MaxRecordSize == Limits.DefaultRecordSize ? UsualReach : options.MaxRecordSize;
        return options.Lenient ? this with { Reach = reach } : this;
    }

    public byte[] DelimiterBytes() => Encoding.UTF8.GetBytes(Delimiter);
}
