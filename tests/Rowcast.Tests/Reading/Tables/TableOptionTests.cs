using CsCheck;
using Rowcast.Reading;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Reading.Tables;

public sealed class TableOptionTests
{
    private const int Many = 30_000;
    private const string Three = "Trees\nid,name\n1,Ash\n2,Elm\nTotal,2\n\nPrices\n\ncode,price,n\nA,3.5,1\nB,4,2\n"
        + "Source: a list\n\nday,rain\n2025-01-01,0\n";

    private static readonly string Long =
        "id,item,qty\n" + string.Concat(Enumerable.Range(1, Many).Select(n => $"{n},item {n % 7},{n % 9}\n"));

    /// <summary>The codes and lines of the messages about the table's shape.</summary>
    internal static string Places(Converted converted) => string.Join(
        ' ',
        converted.Warnings.Concat(converted.Notes).Where(message => message.Code != "renamed-column")
            .OrderBy(message => message.Line).Select(message => $"{message.Code}:{message.Line}"));

    [Theory]
    [InlineData("1", 0, "id,name 1,Ash 2,Elm Total,2", "skipped-lines:1 totals-row:5")]
    [InlineData("1", 1, "id,name 1,Ash 2,Elm", "skipped-lines:1")]
    [InlineData("2", 1, "code,price,n A,3.5,1 B,4,2", "")]
    [InlineData("3", 0, "day,rain 2025-01-01,0", "")]
    [InlineData("3", 5, "day,rain", "")]
    public void A_table_is_chosen_by_its_number(string table, int skipLast, string rows, string messages)
    {
        foreach (int size in (int[])[1, 20, 1000])
        {
            Converted converted = Read(Three, new() { FromTable = table, SkipLast = skipLast, BatchSize = size });
            Assert.Equal((rows, messages), (Lines(converted), Places(converted)));
        }
    }

    [Fact]
    public void A_small_table_that_was_skipped_as_details_still_has_its_number()
    {
        const string Csv = "name,qty\nAsh,1\nElm,2\n\ncode,price,n\nA,3.5,1\nB,4,2\n";
        Assert.Contains("--from-table 1", Assert.Single(Read(Csv, new()).Warnings).Message);
        Assert.Equal("name,qty Ash,1 Elm,2", Lines(Read(Csv, new() { FromTable = "1" })));
        Assert.Equal("code,price,n A,3.5,1 B,4,2", Lines(Read(Csv, new() { FromTable = "2" })));
    }

    [Theory]
    [InlineData("id,left,,right,\n,x,y,x,y\n1,2,3,4,5\n", 2, "id,left x,left y,right x,right y")]
    [InlineData("id,,size,\n,x,w,h\n1,2,3,4\n", 2, "id,x,size w,size h")]
    [InlineData(",size,\nid,w,h\n1,2,3\n", 2, "id,size w,size h")]
    [InlineData("Plan\n\na,,,,b\np,,q,,\nx,y,x,y,\n1,2,3,4,5\n", 3, "a p x,a p y,a q x,a q y,b")]
    [InlineData("a,b\na,b\n1,2\n", 2, "a,b")]
    public void Header_rows_are_joined(string csv, int rows, string names)
    {
        string[] lines = Read(csv, new() { HeaderRows = rows }).Text.TrimEnd().Split('\n');
        Assert.Equal((names, 2), (lines[0], lines.Length));
    }

    [Fact]
    public void A_repeat_takes_its_titles_and_units_with_it()
    {
        const string File = "\uFEFFLog of May\nSensor:,7\n\n\"t\",\"v\"\ns,mV\n1,2\n2,3\n";
        string joined = File + File.Replace("May", "June", StringComparison.Ordinal);
        Converted converted = Read(joined, new() { SkipFirst = 1 });
        Assert.Equal("t,v 1,2 2,3 1,2 2,3", Lines(converted));
        Assert.Equal("skipped-lines:1 repeated-header:11", Places(converted));
    }

    [Fact]
    public void Skipped_rows_give_no_warnings()
    {
        const string Csv = "a,b\n\"x\"y,1,2\n1,2\n3,4\n5\n\n\"x\"y,1,2,3\n,\n";
        Converted converted = Read(Csv, new() { SkipFirst = 1, SkipLast = 2, Delimiter = ",", Quote = '"' });
        Assert.Equal(("a,b 1,2 3,4", ""), (Lines(converted), Places(converted)));
    }

    [Theory]
    [InlineData("Total,,119991\n\nEnd of report\n", "totals-row:1 remark-row:3")]
    [InlineData(",,119991\n", "totals-row:1")]
    [InlineData(",,5\n", "")]
    [InlineData("\uFEFFid,item,qty\n1,a,2\n", "repeated-header:1")]
    [InlineData("\nPrices\ncode,price,n\nA,1,2\n", "several-tables:3")]
    [InlineData("1,a,2,\n", "long-row:1")]
    public void The_end_of_a_long_file_is_judged_too(string end, string messages)
    {
        IEnumerable<string> places = messages.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(place => $"{place[..^1]}{Many + 1 + place[^1] - '0'}");
        Assert.Equal(string.Join(' ', places), Places(Read(Long + end, new())));
    }

    /// <summary>Batches this small are all marked as they are read, and larger ones mostly by their workers.</summary>
    [Fact]
    public void Marks_do_not_depend_on_batches_or_threads()
    {
        string[] odd =
        [
            "Subtotal,,900\n", "\n", "id,item,qty\n", "# a comment\n", "7,short\n", "8,Sofa,1,\n", "---,---,---\n",
            "\nPrices\nkey,name,price\n", "\ncode,price\nA,1.5\nB,2.5\n\nid,item,qty\n", "Source: stock count\n",
        ];
        var random = new Random(1);
        for (int round = 0; round < 40; round++)
        {
            IEnumerable<string> rows = Enumerable.Range(1, 3000)
                .Select(id => $"{id},Desk,{id % 9}\n" + (random.Next(300) == 0 ? odd[random.Next(odd.Length)] : ""));
            string csv = $"id,item,qty\n{string.Concat(rows)}";
            Assert.Equal(Outcome(batchSize: 500, threads: 1), Outcome(random.Next(2000, 9000), threads: 3));

            string Outcome(int batchSize, int threads)
            {
                var reading = new ReadOptions { BatchSize = batchSize, SampleSize = 4000 };
                Converted read = Cast.To(Cast.JsonArrays, csv, new() { Reading = reading, Threads = threads });
                return string.Join('\n', read.Warnings.Concat(read.Notes)) + read.Text;
            }
        }
    }

    [Fact]
    public void A_table_past_the_sample_has_a_sample_of_its_own()
    {
        var options = new ConversionOptions { Reading = new() { FromTable = "2" } };
        Converted converted = Cast.To(Cast.JsonArrays with { Typed = true }, Long + "\ncode,price\nA,3.5\n", options);
        Assert.Equal(("[\"A\",3.5]\n", ""), (converted.Text, Places(converted)));
    }

    [Fact]
    public void Any_number_of_last_rows_is_dropped_at_any_batch_size() =>
        Gen.Select(Gen.Bool.Array[0, 60], Gen.Int[1, 40], Gen.Int[1, 80], Gen.Int[1, 3]).ForAll(300, sample =>
        {
            (bool[] areFilled, int count, int size, int threads) = sample;
            string[] lines = [.. areFilled.Select((isFilled, n) => isFilled ? $"{n},x" : ",")];
            var reading = new ReadOptions { SkipLast = count, BatchSize = size, SampleSize = 32, Delimiter = "," };
            Converted converted = Read($"a,b\n{string.Join('\n', lines)}", reading, threads);
            IEnumerable<string> kept = lines.Where(line => line != ",").SkipLast(count);
            Assert.Equal(string.Join(' ', ["a,b", .. kept]), Lines(converted));
        });

    [Theory]
    [InlineData(0, "Remark Data Data Totals Remark")]
    [InlineData(1, "Remark Data Data Totals")]
    public void The_sample_and_the_batches_have_the_same_marks(int skipLast, string kinds)
    {
        var csv = new MemoryStream("t,v\ns,mV\n1,2\n---,---\n2,3\nTotal,5\n\n* provisional\n"u8.ToArray());
        var reading = new ReadOptions { SkipLast = skipLast };
        var run = new RunContext(new WarningLog());
        using IRowSource source = new Sources([Input.FromStream(csv)], reading, run).Open();
        var batch = new RowBatch();
        Assert.True(source.Read(batch));
        batch.Finish();
        Assert.All(
            [source.Table.Sample, batch],
            rows => Assert.Equal(kinds, string.Join(' ', rows.Entries.ToArray().Select(entry => entry.Kind))));
    }

    [Fact]
    public void Options_that_cannot_apply_are_usage_errors()
    {
        ReadOptions[] wrong =
        [
            new() { FromTable = "0" }, new() { FromTable = "Sheet" }, new() { HeaderRows = 0 },
            new() { SkipFirst = -1 }, new() { SkipLast = -1 }, new() { HeaderRows = 2, HasHeader = false },
            new() { SkipLast = 1, From = InputFormat.Xml },
        ];
        Assert.All(wrong, reading => Assert.Equal(
            "usage", Assert.Throws<RowcastException>(() => Read("a,b\n1,2\n", reading)).Diagnostic.Code));
    }

    private static Converted Read(string csv, ReadOptions reading, int threads = 2) =>
        Cast.To(new CsvFormat(), csv, new ConversionOptions { Reading = reading, Threads = threads });

    private static string Lines(Converted converted) => converted.Text.ReplaceLineEndings(" ").TrimEnd();
}
