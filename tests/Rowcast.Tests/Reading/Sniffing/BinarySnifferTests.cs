using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Rowcast.Reading.Sniffing;

namespace Rowcast.Tests.Reading.Sniffing;

public sealed class BinarySnifferTests
{
    [Theory]
    [InlineData("xl/workbook.xml", "", "(xlsx)")]
    [InlineData("word/document.xml", "", "(docx)")]
    [InlineData("mimetype", "application/vnd.oasis.opendocument.spreadsheet", "(ods)")]
    [InlineData("mimetype", "application/vnd.oasis.opendocument.text", "(odt)")]
    [InlineData("orders.csv", "a,b\n", "a zip archive")]
    public void A_zip_is_named_by_its_entries(string entry, string content, string expected)
    {
        using MemoryStream file = new();
        using (ZipArchive zip = new(file, ZipArchiveMode.Create))
        {
            using Stream stream = zip.CreateEntry(entry, CompressionLevel.NoCompression).Open();
            stream.Write(Encoding.UTF8.GetBytes(content));
        }

        AssertRefused(file.ToArray(), expected);
    }

    [Fact]
    public void A_tar_is_named()
    {
        using MemoryStream file = new();
        using (TarWriter tar = new(file))
        {
            tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, "orders.csv"));
        }

        AssertRefused(file.ToArray(), "a tar archive");
    }

    [Theory]
    [InlineData("D0CF11E0A1B11AE1", "xls")]
    [InlineData("255044462D312E370A", "PDF")]
    [InlineData("504152311504", "Parquet")]
    [InlineData("53514C69746520666F726D6174203300", "SQLite")]
    [InlineData("89504E470D0A1A0A", "PNG")]
    [InlineData("FFD8FFE00010", "JPEG")]
    [InlineData("4749463839611000", "GIF")]
    [InlineData("424D3A00000000000000", "BMP")]
    [InlineData("FD377A585A00", "xz")]
    [InlineData("28B52FFD", "zstd")]
    [InlineData("425A6839314159265359", "bzip2")]
    [InlineData("377ABCAF271C", "7z")]
    [InlineData("7F454C4602", "ELF")]
    public void A_signature_is_named(string start, string expected) => AssertRefused(Convert.FromHexString(start), expected);

    [Fact]
    public void Unknown_data_is_binary()
    {
        byte[] data = new byte[1000];
        AssertRefused(data, "binary data");
        new Random(1).NextBytes(data);
        AssertRefused(data, "binary data");
    }

    [Theory]
    [InlineData("PK,name\n")]
    [InlineData("BM,x\n")]
    [InlineData("PAR1,PAR2\n")]
    [InlineData("BZh9,x\n")]
    [InlineData("GIF89a,count\n")]
    [InlineData("%PDF,%HTML\n")]
    [InlineData("a,b\n1,x\0y\n")]
    [InlineData("a\u0001b\u0001c\n")]
    [InlineData("a\u001fb\u001e")]
    [InlineData("a,\u001b[31mred\u001b[0m\a\n")]
    [InlineData("1,Ann\0\0\0\0\0\0\0\0\0\0\0\0\n")]
    public void Text_is_text_at_any_length(string row)
    {
        Assert.Null(BinarySniffer.Describe(Encoding.UTF8.GetBytes(row)));
        Assert.Null(BinarySniffer.Describe(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(row, 1000)))));
    }

    [Fact]
    public void A_short_table_may_hold_every_control_character() =>
        Assert.Null(BinarySniffer.Describe([.. "id,text\n1,\""u8, .. Enumerable.Range(0, 32).Select(code => (byte)code), .. "\"\n"u8]));

    private static void AssertRefused(byte[] sample, string expected)
    {
        Assert.Null(UnicodeSniffer.WideWithoutMark(sample));
        Assert.Contains(expected, BinarySniffer.Describe(sample), StringComparison.Ordinal);
    }
}
