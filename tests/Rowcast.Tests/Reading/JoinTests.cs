using System.Text;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Reading;

public sealed class JoinTests
{
    /// <summary>A file is closed and later resumed from what was found in it, and a stream stays open.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(60_000)]
    public void Files_are_joined_as_streams_are(int widest)
    {
        string wide = string.Join(',', Enumerable.Range(0, widest).Select(column => $"w{column}"));
        string[] texts =
        [
            "sep=;\r\nTitle\r\n\r\nb;a;c\r\n1;2;3\r\n4;5\r\n6;7;8;9\r\n",
            "<d id='x'><r><a>1</a><a>2</a></r>\n<r><b>3</b></r></d>",
            "<r a='1'/>\n<r a='2'/>\n",
            "\n\na|b|\n'x|y'|1|\n'z'|2|\n",
            $"{wide}\n1\n",
            $"{wide}\n2\n",
            "# note\na,b\n1,2\n",
        ];
        using var sandbox = new Sandbox();
        string[] paths = [.. texts.Select((_, index) => sandbox.PathOf($"{index}.txt"))];
        Array.ForEach([.. paths.Zip(texts)], file => File.WriteAllText(file.First, file.Second));
        Assert.Equal(
            Join(paths.Select(path => Input.FromStream(new MemoryStream(File.ReadAllBytes(path)), path))), Join(paths.Select(Input.FromFile)));
    }

    private static string Join(IEnumerable<Input> inputs)
    {
        using var output = new MemoryStream();
        var options = new ConversionOptions { Shape = new ShapeOptions { Add = [new("line", "$line")] } };
        ConversionResult result = Converter.ConvertAll([.. inputs], output, new CsvFormat(), options);
        return Encoding.UTF8.GetString(output.ToArray()) + string.Join('\n', result.Warnings);
    }
}
