using System.Text;
using Rowcast.Classic.Common;
using Rowcast.Reading;
using Rowcast.Rows;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Reading;

public sealed class UnwrappingTests
{
    [Theory]
    [InlineData("=\"007\"", "007")]
    [InlineData("\"=\"\"007\"\"\"", "007")]
    [InlineData("=\"\"", "")]
    [InlineData("=\"3/4\"\" pipe\"", "3/4\" pipe")]
    [InlineData("\"=\"\"a \"\"\"\"b\"\"\"\"\"\"\"", "a \"b\"")]
    [InlineData("=\"1,5\"", "1,5")]
    [InlineData("=\"a\"&\"b\"", "=\"a\"&\"b\"")]
    [InlineData("=\"", "=\"")]
    [InlineData("x=\"7\"", "x=\"7\"")]
    public void A_wrapper_is_its_text_in_the_sample_and_past_it(string cell, string text)
    {
        foreach ((int before, bool vectorised) in ((int, bool)[])[(0, true), (0, false), (60_000, true)])
        {
            string csv = $"a,b,c\n{string.Concat(Enumerable.Repeat("1,x,2\n", before))}1,{cell},2\n";
            var options = new ConversionOptions { Reading = new ReadOptions { Vectorised = vectorised } };
            Converted converted = Cast.To(Cast.JsonArrays, csv, options);
            Assert.Equal(["1", text, "2"], converted.Rows()[^1]);
            Assert.Empty(converted.Warnings);
        }
    }

    [Fact]
    public void Names_are_unwrapped_and_stay_unique()
    {
        var objects = new JsonFormat { Framing = JsonFraming.Lines };
        Converted converted = Cast.To(objects, "=\"id\",=\"n\",n,=\"\",=\"id\"\n1,2,3,4,5\n");
        Assert.Equal("""{"id":"1","n_2":"2","n":"3","col4":"4","id_2":"5"}""", converted.Text.TrimEnd());
    }

    [Fact]
    public void Csv_output_keeps_the_wrapper() =>
        Assert.Equal(
            "\"=\"\"id\"\"\",n\n\"=\"\"007\"\"\",1\n",
            Cast.To(new CsvFormat(), "=\"id\",n\n=\"007\",1\n").Text);

    [Fact]
    public void A_classic_command_reads_the_cells_as_they_stand()
    {
        Assert.Equal(
            [["=\"007\"", "=\"1", "5\""]],
            Cast.To(Cast.JsonArrays, "a,b,c\n=\"007\",=\"1,5\"\n", new VerbatimReading()).Rows());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Joined_inputs_tell_their_wrapped_columns(bool keepsWrappers)
    {
        string[] files = ["id,n,m\n1,2,=\"\"\n", "n,code\n3,=\"412\"\n"];
        Input[] inputs =
            [.. files.Select(csv => Input.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(csv)), "in.csv"))];
        var options = new ConversionOptions();
        var sources = new Sources(inputs, options.Reading, Job.StartRun(options, CancellationToken.None));
        using IRowSource source = Unwrapping.Of(sources.Open(), options.Reading, keepsWrappers);
        Assert.Equal([3], source.Table.WrappedColumns);
        Assert.Equal(keepsWrappers ? "=\"412\"" : "412", source.Table.Sample[1][3].ToString());
    }
}
