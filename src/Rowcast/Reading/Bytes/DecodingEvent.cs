namespace Rowcast.Reading.Bytes;

internal enum DecodingEventKind
{
    /// <summary>The text from here on is read in an encoding that may be wrong.</summary>
    Doubt,

    /// <summary>A byte that is not UTF-8 was read as Windows-1252.</summary>
    StrayByte,

    /// <summary>Bytes that mean nothing in the encoding became U+FFFD.</summary>
    Undecodable,
}

/// <summary>
/// Something to tell the user, at an offset in the decoded text. Only the scanner can turn that into a line and a
/// column.
/// </summary>
internal readonly record struct DecodingEvent(long Offset, DecodingEventKind Kind, byte Byte = 0)
{
    public Diagnostic? Doubt { get; init; }
}
