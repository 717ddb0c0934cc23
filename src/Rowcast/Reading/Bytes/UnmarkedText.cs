namespace Rowcast.Reading.Bytes;

/// <summary>What to make of an input whose encoding is not named and that has no byte-order mark.</summary>
internal enum UnmarkedText
{
    /// <summary>Whatever it looks like, gzip included. A binary file is refused.</summary>
    Detect,

    /// <summary>UTF-8, in which a stray byte is Windows-1252.</summary>
    Utf8,

    /// <summary>ISO-8859-1, with a warning if it is plainly UTF-8.</summary>
    Latin1,

    /// <summary>Bytes, which pass unchecked. Cells may then not be UTF-8.</summary>
    Bytes,
}
