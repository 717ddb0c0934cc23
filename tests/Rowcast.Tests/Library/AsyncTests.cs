using System.Text;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Library;

public sealed class AsyncTests
{
    private static readonly byte[] ManyRows =
        Encoding.UTF8.GetBytes("id,name\n" + string.Concat(Enumerable.Range(0, 60_000).Select(id => $"{id},name {id}\n")));

    internal static OutputFormat[] Formats =>
    [
        new XmlFormat(), new JsonFormat { Typed = true }, new CsvFormat(), new HtmlFormat(), new MarkdownFormat(), new LatexFormat(),
        new BashFormat(),
        new TableFormat(), new XlsxFormat(), new OdsFormat(), new DocxFormat(), new OdtFormat(), new PrintfFormat("%{id}d %{name}s\n"),
        new LayoutFormat(new MemoryStream("tag all\n tag one each\n  text name"u8.ToArray())),
    ];

    [Fact]
    public async Task Every_format_gives_the_same_bytes_over_streams_that_refuse_blocking_calls()
    {
        byte[] csv = ManyRows[..(ManyRows.AsSpan(0, 300_000).LastIndexOf((byte)'\n') + 1)];
        foreach (OutputFormat format in Formats)
        {
            var output = new AsyncOnlyStream();
            await Converter.ConvertAsync(Input.FromStream(new AsyncOnlyStream(csv), "in.csv"), output, format);
            Assert.True(Cast.To(format, csv).Bytes.AsSpan().SequenceEqual(output.Written), format.GetType().Name);
        }
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(20, false)]
    [InlineData(900_000, false)]
    [InlineData(20, true)]
    public async Task Cancellation_ends_a_wait_for_silent_input(int length, bool ignoresCancellation)
    {
        var input = new AsyncOnlyStream(ManyRows[..length]) { Stalls = true, IgnoresCancellation = ignoresCancellation };
        await CancelOnStall(input, token => Converter.ConvertAsync(input, Stream.Null, new XmlFormat(), new() { Threads = 3 }, token));
    }

    [Fact]
    public async Task Cancellation_ends_a_wait_for_the_output_a_layout_or_a_document()
    {
        AsyncOnlyStream output = new() { Stalls = true };
        AsyncOnlyStream layout = new("tag a"u8.ToArray()) { Stalls = true }, xml = new("<a>"u8.ToArray()) { Stalls = true };
        var format = new LayoutFormat(layout);
        await CancelOnStall(output, token => Converter.ConvertAsync(new MemoryStream(ManyRows), output, new XlsxFormat(), null, token));
        await CancelOnStall(layout, token => Converter.ConvertAsync(new MemoryStream(ManyRows), Stream.Null, format, null, token));
        await CancelOnStall(xml, token => XmlValidator.ValidateAsync(xml, null, token));
        Assert.Contains(
            "only part of this stream", Assert.Throws<RowcastException>(() => Cast.To(format, "a\n1\n")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_read_that_is_pending_when_the_limit_is_reached_is_cancelled()
    {
        var input = new AsyncOnlyStream("id,name\n1,a\n2,b\n"u8.ToArray()) { Stalls = true };
        ConversionResult result = await Converter.ConvertAsync(input, Stream.Null, new XmlFormat(), new() { Shape = new() { Limit = 1 } });
        Assert.Equal((1, 0), (result.Rows, input.PendingCalls));
    }

    [Fact]
    public async Task A_layout_a_template_and_a_schema_from_streams_serve_many_conversions_at_once()
    {
        static Input Example(string name) => new AsyncOnlyStream(File.ReadAllBytes(Repository.PathOf($"examples/{name}")));
        (string, OutputFormat, ConversionOptions)[] jobs =
        [
            ("payments.csv", new LayoutFormat(Example("payments.layout")), new() { Schemas = [Example("payments.xsd")] }),
            ("orders.csv", new TemplateFormat(Example("sales.xlsx")) { Comment = "March", Now = DateTimeOffset.UnixEpoch }, new()),
        ];
        foreach ((string csv, OutputFormat format, ConversionOptions options) in jobs)
        {
            AsyncOnlyStream[] outputs = [new(), new(), new(), new()];
            await Task.WhenAll(outputs.Select(output => Converter.ConvertAsync(Example(csv), output, format, options)));
            byte[] later = Cast.To(format, File.ReadAllBytes(Repository.PathOf($"examples/{csv}")), options).Bytes;
            Assert.NotEmpty(later);
            Assert.All(outputs, output => Assert.Equal(later, output.Written));
        }
    }

    [Fact]
    public async Task Validation_reports_its_progress_up_to_the_last_byte()
    {
        byte[] xml = Cast.To(new XmlFormat(), ManyRows).Bytes;
        var reports = new Reports<ValidationProgress>();
        Assert.True((await XmlValidator.ValidateAsync(new MemoryStream(xml), new ValidationOptions { Progress = reports })).IsValid);
        Assert.InRange(reports[0].BytesRead, 1, xml.Length / 2);
        Assert.Equal((xml.Length, xml.Length), (reports[^1].BytesRead, reports[^1].TotalBytes));
    }

    [Fact]
    public void Blocking_validation_is_cancelled_while_it_keeps_a_stream_that_cannot_seek()
    {
        using var xml = new TrickleStream(Cast.To(new XmlFormat(), ManyRows).Bytes, 100);
        Assert.Throws<OperationCanceledException>(() => XmlValidator.Validate(xml, null, new CancellationToken(canceled: true)));
        Assert.NotEqual(-1, xml.ReadByte());
    }

    private static async Task CancelOnStall(AsyncOnlyStream stream, Func<CancellationToken, Task> start)
    {
        using var cancellation = new CancellationTokenSource();
        Task work = start(cancellation.Token);
        Assert.Same(stream.Stalled, await Task.WhenAny(stream.Stalled, work));
        await cancellation.CancelAsync();
        Assert.Equal(cancellation.Token, (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => work)).CancellationToken);
        Assert.True(work.IsCanceled);
        Assert.Equal(stream.IgnoresCancellation ? 1 : 0, stream.PendingCalls);
    }
}
