using System.Text;
using Rowcast.Reading.Sniffing;

namespace Rowcast.Tests.Reading.Sniffing;

public sealed class UnicodeSnifferTests
{
    private static readonly string[] Wide = ["utf-16le", "utf-16be", "utf-32le", "utf-32be"];

    [Fact]
    public void A_mark_names_its_encoding() => Assert.All(Wide.Append("utf-8"), name =>
    {
        Encoding encoding = EncodingNames.Find(name)!;
        Assert.Equal(encoding, UnicodeSniffer.FromMark(encoding.GetBytes("\uFEFFa,b"), out int length));
        Assert.Equal(encoding.GetByteCount("\uFEFF"), length);
        Assert.Null(UnicodeSniffer.FromMark(encoding.GetBytes("a,b"), out length));
        Assert.Equal(0, length);
    });

    [Theory]
    [InlineData("a,b")]
    [InlineData("id,town\r\n1,Málaga\r\n")]
    [InlineData("имя;город\nАлександра;Новосибирск\n")]
    [InlineData("氏名,住所\n山田一郎,東京都千代田区一番町\n")]
    [InlineData("上海\n北京\n三亚\n")]
    [InlineData("이름\t도시\n김가은\t서울\n")]
    [InlineData("mood,note\n😀,🎉\n")]
    public void Wide_text_needs_no_mark(string text) => Assert.All(Wide, name =>
    {
        Encoding encoding = EncodingNames.Find(name)!;
        Assert.Equal(encoding, UnicodeSniffer.WideWithoutMark(encoding.GetBytes(text)));
        Assert.Equal(encoding, UnicodeSniffer.WideWithoutMark(encoding.GetBytes(string.Concat(Enumerable.Repeat(text, 500))).AsSpan(..^3)));
    });

    [Theory]
    [InlineData("")]
    [InlineData("a,b\n1,2\n")]
    [InlineData("a,b\n1,x\0y\n")]
    [InlineData("a,b\n1,\0\n")]
    [InlineData("a,b\n\0,2\n")]
    [InlineData("id,name\n1,Ann\0\n2,Bo\0\n3,Eve\0\n")]
    [InlineData("id,name\n1,Ann\0\0\0\0\0\n2,Bo\0\0\0\0\0\0\n")]
    [InlineData("имя,город\0\nАнна,Тверь\0\n")]
    [InlineData("\0\0\0\0\0\0\0\0")]
    public void Narrow_text_with_NULs_is_not_wide(string text) => Assert.Null(UnicodeSniffer.WideWithoutMark(Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void Random_bytes_are_not_wide() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        byte[] noise = new byte[64 + (seed * 20)];
        new Random(seed).NextBytes(noise);
        Assert.Null(UnicodeSniffer.WideWithoutMark(noise));
    });
}
