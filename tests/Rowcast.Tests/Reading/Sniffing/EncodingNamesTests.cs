using System.Text;
using Rowcast.Reading.Sniffing;

namespace Rowcast.Tests.Reading.Sniffing;

public sealed class EncodingNamesTests
{
    [Theory]
    [InlineData("utf-8", "utf8 UTF-8 utf-8-sig utf_8 cp65001")]
    [InlineData("utf-16le", "utf-16 utf16le UCS-2")]
    [InlineData("utf-32be", "UTF-32BE")]
    [InlineData("ascii", "US-ASCII ANSI_X3.4-1968")]
    [InlineData("iso-8859-1", "latin1 iso8859-1 ISO_8859-1:1987 l1")]
    [InlineData("iso-8859-15", "latin-9 iso8859_15")]
    [InlineData("windows-1252", "cp1252 1252 ansi Win-1252")]
    [InlineData("shift_jis", "sjis cp932 Windows-31J MS_Kanji")]
    [InlineData("gbk", "GB2312 cp936")]
    [InlineData("koi8-r", "KOI8R csKOI8R")]
    [InlineData("macroman", "macintosh mac_roman")]
    [InlineData("cp850", "IBM850 850")]
    [InlineData("ibm037", "cp037")]
    public void Aliases_lead_to_one_shown_name(string shown, string aliases) =>
        Assert.All(aliases.Split(' '), alias => Assert.Equal(shown, EncodingNames.Of(EncodingNames.Find(alias)!)));

    [Theory]
    [InlineData("")]
    [InlineData("0")]
    [InlineData("cp99999999999")]
    [InlineData("utf-7")]
    [InlineData("klingon")]
    public void An_unknown_name_finds_nothing(string name) => Assert.Null(EncodingNames.Find(name));

    [Fact]
    public void Suggested_names_are_the_shown_ones() =>
        Assert.All(EncodingNames.Common, name => Assert.Equal(name, EncodingNames.Of(EncodingNames.Find(name)!)));

    [Fact]
    public void Every_shown_name_finds_its_encoding_again() =>
        Assert.All(
            Enumerable.Range(1, ushort.MaxValue).Select(EncodingNames.FromCodePage).OfType<Encoding>(),
            encoding => Assert.Equal(encoding.CodePage, EncodingNames.Find(EncodingNames.Of(encoding))?.CodePage));

    [Theory]
    [InlineData("ascii")]
    [InlineData("shift_jis")]
    public void A_bad_byte_becomes_the_replacement_character(string name) =>
        Assert.Equal("a\uFFFD", EncodingNames.Find(name)!.GetString([0x61, 0x81]));
}
