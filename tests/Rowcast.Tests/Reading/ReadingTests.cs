using System.IO.Compression;
using System.Text;
using Rowcast.Reading.Sniffing;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Reading;

public sealed class ReadingTests
{
    private const int PastTheSample = 40_000;

    private static readonly JsonFormat Objects = new() { Framing = JsonFraming.Lines };
    private static readonly string ManyRows = "id,town\n" + string.Concat(Enumerable.Repeat("12,plain text\n", PastTheSample));

    [Theory]
    [InlineData("a,b\r1,2\r", """{"a":"1","b":"2"}""", "")]
    [InlineData("sep=;\r\na,x;b\r\n1;2", """{"a,x":"1","b":"2"}""", "")]
    [InlineData(" a , b\n x ,3\" nail\n", """{"a":" x ","b":"3\" nail"}""", "")]
    [InlineData("a, b\n1, \"x, y\"\n", """{"a":"1","b":"x, y"}""", "")]
    [InlineData("a, b, c\n1, x,\"y, z\"\n", """{"a":"1","b":"x","c":"y, z"}""", "")]
    [InlineData("a\nx\u0001y\n", """{"a":"x\u0001y"}""", "")]
    [InlineData("a,b\n\"x\" ,\"y\"\n", """{"a":"x","b":"y"}""", "")]
    [InlineData("a,b,\n\n1,2,\n  \n,,\n", """{"a":"1","b":"2"}""", "")]
    [InlineData("a,b\n1,2,,\n", """{"a":"1","b":"2"}""", "")]
    [InlineData("Report,,\n,,\na,b,c\n1,2,3\n", """{"a":"1","b":"2","c":"3"}""", "skipped-lines:1")]
    [InlineData("a,a,a_2,\n1,2,3,4\n", """{"a":"1","a_3":"2","a_2":"3","col4":"4"}""", "renamed-column:1 renamed-column:1")]
    [InlineData("a,b\n\"x\ny\",1\n2\n", """{"a":"x\ny","b":"1"} {"a":"2","b":""}""", "short-row:4")]
    [InlineData("a,b\n1,2\n3,4,5\n", """{"a":"1","b":"2"} {"a":"3","b":"4","col3":"5"}""", "long-row:3")]
    [InlineData("a,b\n\"say \"hi\" there\",1\n", """{"a":"say \"hi\" there","b":"1"}""", "stray-quote:2")]
    [InlineData("a,b\n\"Big\" Joe,\"1\"\n", """{"a":"\"Big\" Joe","b":"1"}""", "stray-quote:2")]
    [InlineData("1,2\n3,4\n", """{"1":"3","2":"4"}""", "header-like-data:1")]
    [InlineData("\n\n", "", "empty-input:0")]
    public void A_file_is_read_as_it_was_saved(string csv, string rows, string warnings)
    {
        Converted converted = Cast.To(Objects, csv);
        Assert.Equal(rows, converted.Text.Replace('\n', ' ').TrimEnd());
        Assert.Equal(warnings, Places(converted));
    }

    [Theory]
    [InlineData("windows-1252", "café crème")]
    [InlineData("windows-1251", "Нижний Новгород")]
    [InlineData("shift_jis", "東京のお客さま")]
    public void An_encoding_that_shows_only_past_the_sample_is_guessed_there(string encoding, string town)
    {
        Converted converted = Cast.To(Cast.JsonArrays, EncodingNames.Find(encoding)!.GetBytes($"{ManyRows}13,{town}\n"));
        Assert.Equal(["13", town], converted.Rows()[^1]);
        Assert.Equal($"encoding-guess:{PastTheSample + 2}", Places(converted));
        Assert.Contains(encoding, converted.Warnings[0].Message);
    }

    [Fact]
    public void A_stray_byte_in_utf8_is_repaired_at_its_line_and_column()
    {
        Converted converted = Cast.To(Cast.JsonArrays, [.. "id,town\n1,Köln\n2,Besançon\n3,M"u8, 0xE1, .. "laga"u8]);
        Assert.Equal(["Köln", "Besançon", "Málaga"], converted.Rows().Select(row => row[1]));
        Assert.StartsWith("in.csv:4: column town: byte 0xE1", Assert.Single(converted.Warnings).ToString());
    }

    [Fact]
    public void A_stray_byte_long_before_any_utf8_does_not_garble_it()
    {
        string[][] rows = Cast.To(Cast.JsonArrays, [.. "n,place\n1,M"u8, 0xE1, .. Encoding.UTF8.GetBytes($"laga\n{ManyRows}2,Köln\n")]).Rows();
        Assert.Equal(("Málaga", "Köln"), (rows[0][1], rows[^1][1]));
    }

    [Fact]
    public void Bytes_that_contradict_a_named_encoding_are_an_error()
    {
        RowcastException fault = Assert.Throws<RowcastException>(() => Cast.To(Objects, [.. "a,b\n1,2\n3,"u8, 0xE9, 10], Cast.PlainCsv));
        Assert.StartsWith("in.csv:3: column b: the bytes are not valid utf-8", fault.Message);
    }

    [Fact]
    public void A_lone_surrogate_in_utf16_is_replaced_with_a_warning()
    {
        Converted converted = Cast.To(
            Cast.JsonArrays, [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("a\nx"), 0x00, 0xD8, .. Encoding.Unicode.GetBytes("y\n")]);
        Assert.Equal("x\uFFFDy", converted.Rows()[0][0]);
        Assert.Equal("undecodable:2", Places(converted));
    }

    [Fact]
    public void Gzip_of_several_members_is_read_and_a_cut_anywhere_is_an_error()
    {
        byte[] first = Gzip("a,b\n1,2\n"), both = [.. first, .. Gzip("3,4\n")];
        Assert.Equal([["1", "2"], ["3", "4"]], Cast.To(Cast.JsonArrays, both).Rows());
        foreach (int length in Enumerable.Range(2, both.Length - 2).Where(length => length != first.Length))
        {
            Assert.Equal("gzip", Assert.Throws<RowcastException>(() => Cast.To(Objects, both[..length])).Diagnostic.Code);
        }
    }

    [Theory]
    [InlineData("a,b\n\"x\ny\",\"open\n2,3\n", 3)]
    [InlineData("a,b\n1,\"open\n2,\"next\"\n3,4\n", 2)]
    [InlineData("\"a,b\n1,2\n", 1)]
    public void A_quote_that_never_closes_is_an_error_where_it_opened(string csv, int line)
    {
        Diagnostic fault = Assert.Throws<RowcastException>(() => Cast.To(Objects, csv)).Diagnostic;
        Assert.Equal(("unclosed-quote", line), (fault.Code, fault.Line));
    }

    [Theory]
    [InlineData(7)]
    [InlineData(1 << 17)]
    public void The_record_limit_is_exact(int batchSize)
    {
        var options = new ConversionOptions { Reading = new ReadOptions { MaxRecordSize = 100, BatchSize = batchSize } };
        Assert.Single(Cast.To(Cast.JsonArrays, $"a,b\r\n1,{new string('x', 98)}\r\n", options).Rows());
        Diagnostic fault = Assert.Throws<RowcastException>(() => Cast.To(Objects, $"a,b\n1,2\n1,{new string('x', 99)}\n3,4\n", options)).Diagnostic;
        Assert.Equal(("record-too-large", 3), (fault.Code, fault.Line));
    }

    [Fact]
    public void The_column_limit_is_exact()
    {
        static string Wide(int columns) => $"a,b\n{string.Join(',', Enumerable.Repeat('1', columns))}\n";
        Assert.Equal(100_000, Cast.To(Cast.JsonArrays, Wide(100_000), Cast.PlainCsv).Rows()[0].Length);
        Assert.Equal("too-many-columns", Assert.Throws<RowcastException>(() => Cast.To(Objects, Wide(100_001), Cast.PlainCsv)).Diagnostic.Code);
    }

    [Fact]
    public void A_long_row_past_the_sample_keeps_its_cells_under_unused_names()
    {
        Converted converted = Cast.To(Objects, ManyRows.Replace("town", "col3", StringComparison.Ordinal) + "1,2,3\n");
        Assert.EndsWith("""{"id":"1","col3":"2","col3_2":"3"}""" + "\n", converted.Text);
    }

    [Fact]
    public void A_kind_of_warning_shows_five_times_and_then_as_a_count()
    {
        Converted converted = Cast.To(Objects, ManyRows + string.Concat(Enumerable.Repeat("1\n", 200_000)));
        Assert.Equal([.. Enumerable.Range(PastTheSample + 2, 5), 0], converted.Warnings.Select(warning => (int)warning.Line));
        Assert.Equal("in.csv: 199,995 more short-row warnings not shown", converted.Warnings[^1].ToString());
    }

    [Fact]
    public void Cancelling_stops_a_run_that_waits_for_a_silent_stream()
    {
        using var writing = new System.IO.Pipes.AnonymousPipeServerStream();
        using var silent = new System.IO.Pipes.AnonymousPipeClientStream(writing.GetClientHandleAsString());
        using var cancel = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        Assert.ThrowsAny<OperationCanceledException>(() => Converter.Convert(silent, Stream.Null, Objects, cancellationToken: cancel.Token));
        writing.WriteByte(0);
    }

    private static string Places(Converted converted) => string.Join(' ', converted.Warnings.Select(warning => $"{warning.Code}:{warning.Line}"));

    private static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
