namespace Rowcast.Reading.Csv.Scanning;

/// <summary>Why a scan stopped.</summary>
internal enum ScanStop
{
    /// <summary>Every complete record has been read. Any bytes left are the start of the next.</summary>
    OutOfData,

    /// <summary>As <see cref="OutOfData"/>, and the bytes left end inside a quoted cell.</summary>
    InsideQuotes,

    RowLimit,

    /// <summary>
    /// A quoted cell runs to the end of the input, or over a line break into another cell's opening quote.
    /// </summary>
    UnclosedQuote,

    /// <summary>In a strict dialect, something other than a delimiter follows a closing quote.</summary>
    StrayQuote,

    TooManyColumns,
}

/// <summary>Where a scan stands. It moves a whole record at a time.</summary>
internal struct ScanState
{
    /// <summary>The offset of the next record in the batch's bytes.</summary>
    public int Position;

    /// <summary>The physical line at <see cref="Position"/>.</summary>
    public long Line;

    /// <summary>
    /// The last record ended with a CR at the end of the bytes, so an LF that comes next is part of that line end.
    /// </summary>
    public bool AfterCarriageReturn;

    /// <summary>After a stop in or about a quoted cell, the line of its opening quote.</summary>
    public long QuoteLine;

    /// <summary>What to record as <see cref="Rows.RowEntry.Source"/>.</summary>
    public int Source;
}
