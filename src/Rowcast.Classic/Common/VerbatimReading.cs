using Rowcast.Reading;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Rows;

namespace Rowcast.Classic.Common;

/// <summary>What becomes of the spaces around a value, in a dialect with <see cref="Spacing.Ignored"/>.</summary>
internal enum Padding
{
    Trimmed,

    /// <summary>They belong to a value without quotes.</summary>
    KeptInPlainCells,

    /// <summary>Those before an opening quote belong to the value too.</summary>
    Kept,
}

/// <summary>
/// How a classic command reads: records just as they stand. Nothing is detected but a byte-order mark, rows are not
/// padded, and a header's names are kept as typed. Of the other options, only the encoding, the header and the record
/// limit apply.
/// </summary>
internal sealed record VerbatimReading : ClassicReading
{
    public Dialect Dialect { get; init; } = new();

    /// <summary>
    /// Picks the dialect from a sample, and from whether that is the whole input, in place of <see cref="Dialect"/>.
    /// </summary>
    public Func<ReadOnlySpan<byte>, bool, Dialect>? ChooseDialect { get; init; }

    /// <summary>What to make of text that has neither a mark nor a named encoding.</summary>
    public UnmarkedText Unmarked { get; init; } = UnmarkedText.Bytes;

    /// <summary>Whether a blank line is a row of one empty cell.</summary>
    public bool KeepsBlankLines { get; init; }

    /// <summary>Whether a line of spaces and tabs counts as blank.</summary>
    public bool SpacesAreBlank { get; init; }

    /// <summary>Whether the first line is the header even if it is blank and blank lines are dropped.</summary>
    public bool HeaderMayBeBlank { get; init; }

    /// <summary>Whether carriage returns are left out wherever they stand.</summary>
    public bool DropsReturns { get; init; }

    public Padding Padding { get; init; }

    /// <summary>Characters to take out of every value.</summary>
    public string Deleted { get; init; } = "";

    protected override IRowSource Open(ReaderContext context)
    {
        if (ChooseDialect is null)
        {
            ClassicText.AwaitMark(context.Input);
        }
        else
        {
            context.Input.AwaitSample(context.Options);
        }

        return new VerbatimSource(this, context);
    }
}
