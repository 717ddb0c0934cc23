using System.Buffers.Binary;
using System.Text;
using System.Xml.Linq;
using Rowcast.Options;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.HardUse;

/// <summary>The limits of docs/limits.md: input at the edge is taken, and input past it is refused by name.</summary>
public sealed class LimitTests
{
    private const string Small = "a,b\n1,2\n";

    private const string Grid = "<table><tr><th>a<th>b<tr><td>x<td>y</table>";

    private static readonly Dictionary<string, (int Edge, string Named, Action<int> Try)> Limits = new()
    {
        ["record"] = (1024, "1 KiB", size => Convert($"a\n{Times("x", size)}\n", "--to", "xml", "--max-record-size", "1K")),
        ["columns"] = (100_000, "100,000", count => Convert(Wide(count), "--to", "csv")),
        ["XML depth"] = (1000, "1,000", depth => Convert($"{Times("<a>", depth)}x{Times("</a>", depth)}", "--from", "xml", "--to", "csv")),
        ["validated depth"] = (1000, "1,000", depth => Validate(Times("<a>", depth) + Times("</a>", depth), new())),
        ["attributes"] = (100_000, "100,000 attributes", count => Validate($"<a><b{Each(count, n => $" c{n}=''")}/><b d=''/></a>", new())),
        ["DTD depth"] = (1000, "1,000", depth => ValidateModel("", $"{Times("(b,", depth)}b{Times(")?", depth)}")),
        ["DTD names"] = (20_000, "20,000", count => ValidateModel("", $"(b{Times(",b", count - 1)})?")),
        ["XSD names"] = (20_000, "20,000", count => ValidateBySchema(
            $"<complexType name='t'><sequence>{Times("<element name='b'/>", count)}</sequence></complexType>")),
        ["XSD depth"] = (1000, "1,000", depth => ValidateBySchema(
            Each(depth - 1, n => $"<simpleType name='t{n}'><restriction base='t:t{n + 1}'/></simpleType>")
            + $"<simpleType name='t{depth - 1}'><restriction base='string'/></simpleType>")),
        ["expression"] = (1000, "1,000", depth => Convert(Small, "--to", "csv", "--add", DeepExpression(depth))),
        ["layout depth"] = (1000, "1,000", depth => Convert(Small, "--layout", Each(depth, n => $"{Times(" ", n)}tag a\n"))),
        ["layout size"] = (4 << 20, "4 MiB", size => Convert(Small, "--layout", "tag a\n#".PadRight(size))),
        ["page depth"] = (1000, "1,000", depth => Convert(Small, "--template", Grid + Times("<div>", depth - 2))),
        ["printf width"] = (10_000, "10,000", width => Convert(Small, "--printf", $"%{width}s")),
        ["xlsx cell"] = (32_767, "32,767", length => Convert($"a\n{Times("x", length)}\n", "--to", "xlsx")),
        ["xlsx columns"] = (16_384, "16,384", count => Convert(Wide(count), "--to", "xlsx")),
        ["ods columns"] = (16_384, "16,384", count => Convert(Wide(count), "--to", "ods")),
        ["docx columns"] = (63, "63", count => Convert(Wide(count), "--to", "docx")),
        ["LaTeX columns"] = (300, "300", count => Convert(Wide(count), "--to", "latex")),
        ["striped columns"] = (100, "100", count => Convert(Wide(count), "--to", "latex", "--stripes", "")),
    };

    public static TheoryData<string> Names => [.. Limits.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_limit_is_reached_and_not_passed(string name)
    {
        (int edge, string named, Action<int> attempt) = Limits[name];
        Assert.Null(OnStackOf(16 << 20, () => attempt(edge)));
        Assert.Matches(named, Assert.IsType<RowcastException>(OnStackOf(16 << 20, () => attempt(edge + 1))).Message);
    }

    [Theory]
    [InlineData(256)]
    [InlineData(1024)]
    [InlineData(2048)]
    public void A_deep_expression_does_not_overflow_a_small_stack(int kibibytes)
    {
        Exception? fault = OnStackOf(kibibytes << 10, () => Convert(Small, "--to", "csv", "--add", DeepExpression(1000)));
        Assert.True(fault is null || fault.Message.Contains("this thread's stack", StringComparison.Ordinal), fault?.Message);
    }

    [Fact]
    public void A_model_is_measured_with_the_entities_and_groups_that_it_refers_to()
    {
        string entities = "<!ENTITY % e0 'b'>" + Each(15, n => $"<!ENTITY % e{n + 1} '(%e{n};,%e{n};)'>");
        Assert.Contains("20,000", Assert.Throws<RowcastException>(() => ValidateModel(entities, "%e15;")).Message);
        Assert.Contains("20,000", Assert.Throws<RowcastException>(() => ValidateBySchema(Groups(40, references: 2))).Message);
        Assert.Contains("1,000", Assert.Throws<RowcastException>(() => ValidateBySchema(Groups(5000, references: 1))).Message);
        ValidateModel($"<!-- don't <!ELEMENT c {Times("(", 2000)}> -->", "EMPTY");

        static string Groups(int count, int references) =>
            Each(count, n => $"<group name='g{n}'><sequence>{Times($"<group ref='t:g{n + 1}'/>", references)}</sequence></group>")
            + $"<group name='g{count}'><sequence><element name='b'/></sequence></group>";
    }

    /// <summary>A parser that went on to the end would take minutes over most of these.</summary>
    [Theory]
    [InlineData("<div>")]
    [InlineData("<b id=#>")]
    [InlineData("<table><tr><td>")]
    [InlineData("<template>")]
    [InlineData("<div><template shadowrootmode=closed>")]
    [InlineData("<svg>")]
    [InlineData("<math><mi>")]
    [InlineData("<frameset>")]
    [InlineData("<span></x>")]
    [InlineData("<form><div></form>")]
    [InlineData("<b><div></b>")]
    [InlineData("<a><div>")]
    [InlineData("<p><b id=#></p>")]
    public void A_deep_page_is_refused_while_it_is_parsed(string level)
    {
        string page = Each(100_000, n => level.Replace("#", $"{n}", StringComparison.Ordinal));
        Assert.Contains("1,000 deep", RefusalOf(page));
    }

    [Fact]
    public void A_page_is_measured_with_the_tags_that_the_parser_repeats()
    {
        string unclosed = $"<p>{Each(600, n => $"<b id={n}>")}</p>";
        Assert.Contains("1,000 deep", RefusalOf($"{unclosed}{Times("<div>", 600)}x"));
        Assert.Contains("1,000 times", RefusalOf(unclosed + Times("<p>x", 20_000)));
    }

    [Theory]
    [InlineData("<div>", "</div>", 900)]
    [InlineData("<div><template shadowrootmode=\"open\">", "</template></div>", 2)]
    [InlineData("<div><template shadowrootmode=\"closed\">", "</template></div>", 2)]
    [InlineData("<template><!--c--><pre>\n\n&lt;</pre><br><style>a>b{}</style>", "</template>", 2)]
    public void A_page_within_the_limit_keeps_its_shape(string start, string end, int depth)
    {
        string nest = $"{Times(start, depth)}x{Times(end, depth)}";
        Assert.Contains(nest, Cast.To(new TemplateFormat(Text(Grid + nest, "t.html")), Small).Text);
    }

    [Fact]
    public void A_template_past_a_gibibyte_is_refused_before_it_is_unpacked()
    {
        const int UnpackedSize = 24;
        byte[] zip = OfficeFiles.Sample("sales.xlsx");
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + UnpackedSize), 1 << 30);
        Assert.Contains("1 GiB", Assert.Throws<RowcastException>(() => Cast.To(OfficeFiles.Template(zip, "big.xlsx"), Small)).Message);
    }

    [Fact]
    public void Csvtoxml_stops_where_its_tags_pass_a_thousand_letters()
    {
        using var sandbox = new Sandbox();
        Assert.EndsWith($"<{Times("z", 1000)}>1</{Times("z", 1000)}></ln>\n</data>\n", Run(26_000).Succeeded());
        Assert.Contains("more than 26,000 values", Run(26_001).Errors);

        Outcome Run(int values) => sandbox.Run("rowcast", ["csvtoxml"], Encoding.UTF8.GetBytes($"1{Times(",1", values - 1)}\n"));
    }

    [Fact]
    public void An_ods_template_takes_ten_thousand_columns_with_one_style_for_their_dates()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("t.ods", OfficeFiles.Sample("sales.ods"));
        sandbox.Write("in.csv", $"2024-01-02{Times(",2024-01-02", 9999)}\n");
        sandbox.Run("rowcast", ["csv2odf", "in.csv", "t.ods", "out.ods"]).Succeeded();
        XElement content = OfficeFiles.Xml(File.ReadAllBytes(sandbox.PathOf("out.ods")), "content.xml");
        Assert.Equal(
            10_000, content.Descendants().Count(element => element.Name.LocalName == "table-cell" && element.ToString().Contains("2024-01-02")));
        Assert.InRange(content.Descendants().Count(element => element.Name.LocalName == "date-style"), 1, 20);
    }

    private static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Each(int count, Func<int, string> text) => string.Concat(Enumerable.Range(0, count).Select(text));

    private static string Wide(int columns) => $"c{Each(columns - 1, n => $",c{n}")}\n1{Times(",1", columns - 1)}\n";

    private static string DeepExpression(int depth) => $"x={Times("1;0||1&&1==1 . 1+1*-abs(", depth)}$a{Times(")", depth)}";

    private static Input Text(string text, string name) => Input.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), name);

    /// <summary>Takes options in pairs. One that names a file is given the file's text.</summary>
    private static void Convert(string data, params string[] arguments)
    {
        var values = new OptionValues { OpenFile = text => Text(text, "given") };
        Array.ForEach([.. arguments.Chunk(2)], pair => values.Add(pair[0], pair[1]));
        (OutputFormat format, ConversionOptions options) = ConversionArguments.Parse(values, ConversionArguments.ChooseFormat(values, null));
        Assert.NotEmpty(Cast.To(format, data, options).Bytes);
    }

    private static string RefusalOf(string page) => Assert.Throws<RowcastException>(() => Convert(Small, "--template", page)).Message;

    private static void ValidateModel(string declarations, string model) =>
        Validate("<a/>", new() { Schemas = [Text($"{declarations}<!ELEMENT a {model}><!ELEMENT b EMPTY>", "a.dtd")] });

    private static void ValidateBySchema(string definitions) => Validate("<a xmlns='urn:t'/>", new()
    {
        Schemas = [Text(
            $"<schema xmlns='http://www.w3.org/2001/XMLSchema' xmlns:t='urn:t' targetNamespace='urn:t'><element name='a'/>{definitions}</schema>",
            "a.xsd")],
    });

    private static void Validate(string document, ValidationOptions options)
    {
        if (XmlValidator.Validate(Text(document, "a.xml"), options).Errors is [Diagnostic first, ..])
        {
            throw new RowcastException(first);
        }
    }

    private static Exception? OnStackOf(int bytes, Action action)
    {
        Exception? fault = null;
        var thread = new Thread(() => fault = Record.Exception(action), bytes);
        thread.Start();
        thread.Join();
        return fault;
    }
}
