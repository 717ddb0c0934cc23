namespace Rowcast.Reading.Sniffing;

/// <summary>Names the kind of file that was given in place of text.</summary>
internal static class BinarySniffer
{
    private const string SaveSheet = ", not CSV; save the sheet as CSV first";
    private const string CopyTable = ", not CSV; copy its table into a spreadsheet and save that as CSV";
    private const string ExportTable = ", not CSV; export the table as CSV first";
    private const string Unpack = ", not CSV; unpack it first (only gzip is read directly)";
    private const string CheckName = ", not CSV; check that this is the file you meant";

    // Compressed or random bytes have one such byte in twelve, and the headers of most formats have far more.
    private const int BytesPerForeignByte = 25;
    private const int FewForeignBytes = 24;
    private const int MeasuredLength = 4096;
    private const int TarMagicOffset = 257;

    /// <summary>
    /// Null for text; otherwise what follows "this is" in a message. The sample must not be UTF-16 or UTF-32.
    /// </summary>
    public static string? Describe(ReadOnlySpan<byte> sample) =>
        BySignature(sample) ?? (HasManyForeignBytes(sample) ? "binary data" + CheckName : null);

    /// <summary>
    /// Whether this is a control character that serves as neither white space, a delimiter nor a terminal escape.
    /// </summary>
    public static bool IsForeignToText(byte value) =>
        value is 0 or (>= 0x02 and <= 0x08) or (>= 0x0E and <= 0x1A) or 0x7F;

    // A signature made of letters alone could be a column name, so each one includes the bytes that follow the letters.
    private static string? BySignature(ReadOnlySpan<byte> sample) => sample switch
    {
        [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] or [0x50, 0x4B, 7, 8, ..] => DescribeZip(sample),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an older or password-protected Office file (xls or doc)" + SaveSheet,
        [0x25, 0x50, 0x44, 0x46, 0x2D, >= 0x31 and <= 0x32, 0x2E, ..] => "a PDF document" + CopyTable,
        [0x50, 0x41, 0x52, 0x31, 0x15, ..] => "a Parquet file" + ExportTable,
        _ when sample.StartsWith("ARROW1\0\0"u8) => "an Arrow file" + ExportTable,
        _ when sample.StartsWith("SQLite format 3\0"u8) => "an SQLite database" + ExportTable,
        [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, ..] => "a PNG image" + CheckName,
        [0xFF, 0xD8, 0xFF, _, < 0x09, ..] or [0xFF, 0xD8, 0xFF, 0xE1, ..] => "a JPEG image" + CheckName,
        [0x47, 0x49, 0x46, 0x38, 0x37 or 0x39, 0x61, _, < 0x09, ..] => "a GIF image" + CheckName,
        [0x42, 0x4D, _, _, _, _, 0, 0, 0, 0, ..] => "a BMP image" + CheckName,
        [0x49, 0x49, 0x2A, 0, ..] or [0x4D, 0x4D, 0, 0x2A, ..] => "a TIFF image" + CheckName,
        [0x52, 0x49, 0x46, 0x46, _, _, _, < 0x09, 0x57, 0x45, 0x42, 0x50, ..] => "a WebP image" + CheckName,
        [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0, ..] => "xz-compressed data" + Unpack,
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd-compressed data" + Unpack,
        [0x04, 0x22, 0x4D, 0x18, ..] => "lz4-compressed data" + Unpack,
        [0x42, 0x5A, 0x68, >= 0x31 and <= 0x39, .. var block] when block.StartsWith("1AY&SY"u8) =>
            "bzip2-compressed data" + Unpack,
        [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C, ..] => "a 7z archive" + Unpack,
        [0x52, 0x61, 0x72, 0x21, 0x1A, 0x07, ..] => "a RAR archive" + Unpack,
        [0x7F, 0x45, 0x4C, 0x46, ..] => "a program (ELF)" + CheckName,
        _ when IsTar(sample) => "a tar archive" + Unpack,
        _ => null,
    };

    private static bool IsTar(ReadOnlySpan<byte> sample) =>
        sample.Length > TarMagicOffset && sample[TarMagicOffset - 1] == 0
            && sample[TarMagicOffset..].StartsWith("ustar"u8);

    // A zip holds its entries' names uncompressed, and OpenDocument holds its media type so too.
    private static string DescribeZip(ReadOnlySpan<byte> zip) => zip switch
    {
        _ when zip.IndexOf("opendocument.spreadsheet"u8) >= 0 => "an OpenDocument spreadsheet (ods)" + SaveSheet,
        _ when zip.IndexOf("opendocument.text"u8) >= 0 => "an OpenDocument text (odt)" + CopyTable,
        _ when HasAny(zip, "xl/workbook"u8, "xl/worksheets/"u8, "xl/_rels/"u8) =>
            "an Excel workbook (xlsx)" + SaveSheet,
        _ when HasAny(zip, "word/document"u8, "word/styles"u8, "word/_rels/"u8) => "a Word document (docx)" + CopyTable,
        _ => "a zip archive" + Unpack,
    };

    private static bool HasAny(
        ReadOnlySpan<byte> zip, ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, ReadOnlySpan<byte> third) =>
        zip.IndexOf(first) >= 0 || zip.IndexOf(second) >= 0 || zip.IndexOf(third) >= 0;

    private static bool HasManyForeignBytes(ReadOnlySpan<byte> sample)
    {
        ReadOnlySpan<byte> start = sample[..Math.Min(sample.Length, MeasuredLength)];
        int foreign = 0;
        uint kinds = 0;
        foreach (byte value in start)
        {
            if (IsForeignToText(value))
            {
                foreign++;
                kinds |= 1u << (value & 31);
            }
        }

        if (foreign <= FewForeignBytes || foreign * BytesPerForeignByte < start.Length)
        {
            return false;
        }

        // Text that is padded or delimited with control characters repeats a few of them, and still has lines.
        return uint.PopCount(kinds) > 4 || (foreign * 2 > start.Length && start.IndexOfAny((byte)'\n', (byte)'\r') < 0);
    }
}
