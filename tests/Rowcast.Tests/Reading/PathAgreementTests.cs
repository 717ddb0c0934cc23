using System.Text;
using CsCheck;
using Rowcast.Classic.Common;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Running;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Reading;

/// <summary>The vector, scalar and threaded paths give the same rows, messages and faults, however the bytes are split.</summary>
public sealed class PathAgreementTests
{
    private static readonly string[] Syntax =
        [",", ",", ",", "\n", "\n", "\r\n", "\r", "\"", "\"\"", "\",\"", "\"\n\"", "\"x\",", "\\", " ", "a", "bcd", "é", "東", new('w', 70)];

    [Fact]
    public void On_any_bytes_in_any_dialect() =>
        Gen.Select(Awkward.From(Syntax, most: 120), Gen.Bool, Gen.Int[1, 200], Gen.Int[1, 40]).ForAll(3000, sample =>
        {
            (string text, bool escapes, int batchSize, int readSize) = sample;
            byte[] bytes = Encoding.UTF8.GetBytes("a,b,c\n" + text);
            ReadOptions reading = Cast.PlainCsv.Reading with { Escape = escapes ? '\\' : '\0' };
            string expected = Outcome(new MemoryStream(bytes), reading with { Vectorised = false }, threads: 1);
            Assert.Equal(expected, Outcome(new MemoryStream(bytes), reading, threads: 1));
            Assert.Equal(expected, Outcome(new ShortReads(bytes, readSize), reading with { BatchSize = batchSize }, threads: 1));

            // Damaged lines and footnotes are judged by the sample, so both runs have the same one.
            reading = reading with { SampleSize = 16 };
            Assert.Equal(
                Outcome(new MemoryStream(bytes), reading with { Vectorised = false }, threads: 1),
                Outcome(new ShortReads(bytes, readSize), reading with { BatchSize = batchSize }, threads: 3));
        });

    [Fact]
    public void On_damaged_and_resaved_lines()
    {
        string[] pieces = [.. Syntax, "1,2,3\n", "4,5,6\r\n", "7,\"8,9\n", "1,2\",3\n", "=\"", "=\"1,5\"", ";", ";;\n"];
        Gen<string> texts = Awkward.From(pieces, most: 60);
        Gen.Select(texts, Gen.Bool, Gen.Bool, Gen.Int[1, 200], Gen.Int[1, 40]).ForAll(4000, sample =>
        {
            (string text, bool isLenient, bool isPadded, int batchSize, int readSize) = sample;
            string start = "a,b,c\n" + string.Concat(Enumerable.Repeat("1,2,3\n", 20));
            start = isPadded ? start.Replace("\n", ";;\n", StringComparison.Ordinal) : start;
            byte[] bytes = Encoding.UTF8.GetBytes(start + text);
            var reading = new ReadOptions { Lenient = isLenient, SampleSize = start.Length };
            string expected = Outcome(new MemoryStream(bytes), reading with { Vectorised = false }, threads: 1);
            Assert.Equal(expected, Outcome(new MemoryStream(bytes), reading, threads: 1));
            Assert.Equal(
                expected,
                Outcome(new ShortReads(bytes, readSize), reading with { BatchSize = batchSize }, threads: 2));
            Assert.False(isLenient && expected.Contains("never closes", StringComparison.Ordinal));
        });
    }

    [Fact]
    public void Under_every_rule_for_spaces() =>
        Gen.Select(Awkward.From([.. Syntax, ", ", ", \"", "\t"], most: 60), Gen.Enum<Spacing>(), Gen.Bool).ForAll(4000, sample =>
        {
            var dialect = new Dialect { Spacing = sample.Item2, IsStrict = sample.Item3 };
            var reading = new ReadOptions { HasHeader = false };
            byte[] bytes = Encoding.UTF8.GetBytes(sample.Item1);
            string expected = Outcome(new MemoryStream(bytes), reading with { Vectorised = false }, 1, dialect);
            Assert.Equal(expected, Outcome(new MemoryStream(bytes), reading, threads: 1, dialect));
            Assert.Equal(expected, Outcome(new ShortReads(bytes, 3), reading, threads: 1, dialect));
        });

    [Fact]
    public void On_long_runs_of_sound_records_with_a_rare_odd_one()
    {
        Gen<string> cell = Gen.Frequency(
            (40, Awkward.OneOf("", "1", "word", "3/4\"", "a\"\"b", " x", new string('w', 61))),
            (20, Awkward.From(Syntax).Select(text => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")),
            (1, Awkward.OneOf(" \"a,b\"", "\"a\" ", "\"a\"b\"", "a\\,b")));
        Gen<string> record = Gen.Select(cell.Array[1, 40], Awkward.OneOf(",", ",", ", "), Awkward.OneOf("\n", "\r\n", "\r"))
            .Select((cells, delimiter, end) => string.Join(delimiter, cells) + end);
        Gen.Select(record.Array[0, 400], Gen.Enum<Spacing>(), Awkward.OneOf(Dialect.None, '\\')).ForAll(80, sample =>
        {
            var dialect = new Dialect { Spacing = sample.Item2, Escape = sample.Item3 };
            var reading = new ReadOptions { HasHeader = false };
            byte[] bytes = Encoding.UTF8.GetBytes(string.Concat(sample.Item1) + "\"the line of this fault is compared too");
            string expected = Outcome(new MemoryStream(bytes), reading with { Vectorised = false }, 1, dialect);
            Assert.Equal(expected, Outcome(new MemoryStream(bytes), reading, threads: 1, dialect));
        });
    }

    [Fact]
    public void At_every_buffer_size()
    {
        string[][] rows = [.. Enumerable.Range(0, 60).Select(n => new[] { $"{n}", $"say \"{n}\",\r\ntwice", new string('é', n), "" })];
        byte[] bytes = Encoding.UTF8.GetBytes(Cast.Csv([["a", "b", "c", "d"], .. rows]).Replace("\"\n", "\"\r\n", StringComparison.Ordinal));
        for (int size = 1; size <= 300; size++)
        {
            var options = new ConversionOptions { Reading = new ReadOptions { BatchSize = size }, Threads = 1 + (size % 4) };
            Assert.Equal(rows, Cast.To(Cast.JsonArrays, new ShortReads(bytes, size), options).Rows());
        }
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16le")]
    [InlineData("utf-32be")]
    [InlineData("shift_jis")]
    public void A_pipe_is_detected_as_a_file_is(string encoding)
    {
        string text = "売上の一覧;;\n\n名前;町;数\n" + string.Concat(Enumerable.Repeat("田中さん;\"東京;大阪\";1,5\n", 20));
        byte[] bytes = global::Rowcast.Reading.Sniffing.EncodingNames.Find(encoding)!.GetBytes(text);
        Assert.Equal(["田中さん", "東京;大阪", "1,5"], Cast.To(Cast.JsonArrays, bytes).Rows()[19]);
        foreach (int step in (int[])[1, 2, 3, 7])
        {
            Assert.Equal(Outcome(new MemoryStream(bytes), new ReadOptions(), 1), Outcome(new TrickleStream(bytes, step), new ReadOptions(), 2));
        }
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512=0")]
    [InlineData("DOTNET_EnableAVX2=0")]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    public void On_a_processor_with_narrower_vectors_or_none(string setting)
    {
        using var sandbox = new Sandbox();
        var random = new PCG(1, 7);
        sandbox.Write("in.csv", Cast.Csv([["a", "b", "c"], .. Awkward.TextWithControls.Array[3].Array[5000].Generate(random, null, out _)]));
        const string Convert = "for to in xml jsonl csv; do rowcast in.csv -q -d , --to $to || exit; done";
        Assert.Equal(sandbox.Bash(Convert).Succeeded(), sandbox.Bash($"export {setting}; {Convert}").Succeeded());
    }

    /// <summary>With a dialect, the records are read just as they stand.</summary>
    private static string Outcome(Stream input, ReadOptions reading, int threads, Dialect? dialect = null)
    {
        using var output = new MemoryStream();
        List<string> said = [];
        try
        {
            var options = new ConversionOptions
            {
                Reading = reading,
                Threads = threads,
                OnWarning = warning => said.Add($"{warning}"),
            };
            IRowOrigin rows =
                dialect is null ? new DetectedInputs([input]) : new VerbatimReading { Dialect = dialect }.From([input]);
            new Job(Cast.JsonArrays, options).Run(rows, new OneStream(output));
        }
        catch (RowcastException fault)
        {
            said.Add(fault.Message);
        }

        return Encoding.UTF8.GetString(output.ToArray()) + string.Join('\n', said.Order(StringComparer.Ordinal));
    }

    /// <summary>Splits reads as a pipe does, but can seek, so that no thread is spent on watching for a pause.</summary>
    private sealed class ShortReads(byte[] bytes, int step) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(step, buffer.Length)]);
    }
}
