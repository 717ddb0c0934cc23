using System.Text;
using CsCheck;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reading.Detection;

namespace Rowcast.Tests.Reading.Detection;

public class DialectDetectorTests
{
    private static readonly DialectHints NoHints = new(null, null, null);

    private static Dialect Detect(string text, DialectHints? hints = null, bool isWhole = true) =>
        DialectDetector.Detect(Encoding.UTF8.GetBytes(text), isWhole, hints ?? NoHints) with { Width = 0 };

    [Theory]
    [InlineData("", ",")]
    [InlineData("x,y\n", ",")]
    [InlineData("x;y", ";")]
    [InlineData("net;gross\n7,5;9,25\n1,0;1,19\n", ";")]
    [InlineData("7,5;9,25\n1,0;1,19\n", ";")]
    [InlineData("key;list\n1;7,8,9\n2;4,5,6\n", ";")]
    [InlineData("name, in full\tage\nOkoye, Ada\t36\nLind, Per\t41\n", "\t")]
    [InlineData("id|note\r1|red, green, blue\r2|one; two\r", "|")]
    [InlineData("1,Ada,red|green|blue|black|white|pink\n2,Per,one|two|three|four|five|six\n", ",")]
    [InlineData("id||name\n1||Ada\n", "||")]
    [InlineData("1::Up (2009)::Family|Comedy\n2::Heat (1995)::Crime\n", "::")]
    [InlineData("root:x:0:0:Super User:/root\nada:x:1000:1000:Ada Okoye,,,:/home/ada\n", ":")]
    [InlineData("id#name\n1#Ada Okoye\n2#Per Lind\n", "#")]
    [InlineData("id^name\n1^Okoye, Ada\n2^Lind, Per\n", "^")]
    [InlineData("id^colours\n1^red,green,blue,black\n2^oak,elm,ash,yew\n3^a,b,c,d\n4^e,f,g,h\n5^i,j,k,l\n", "^")]
    [InlineData("Sales, by town\n\ntown~rgb~id\nOslo~175,228,76~1\nBern~0,157,81~2\nLeeds~7,19,48~3\n", "~")]
    [InlineData("Sales\n\nname§town§colour\nHolm, Omar§Oslo§red\nChen, Gus§Bern§blue\n", "§")]
    [InlineData("price~day (a, b)~total~name\n1.95~2024-12-25~1,092~Omar\n7.05~2024-07-02~2,772,984~Jo\n", "~")]
    [InlineData("paid:Leeds:1:Holm, Ines\nopen:Umeå:2:Berg, Per\npaid:Oslo:3:Chen, Mei\n", ":")]
    [InlineData("ada@example.org,61|91|13|91\nper@example.org,96|55|91|25\n", ",")]
    [InlineData("Ada,host:8080\nPer,proxy:3128\nMei,mail:25\n", ",")]
    [InlineData("id,at (h:m),note\n1,10:30,late\n2,11:45\n3,12:00,early\n", ",")]
    [InlineData("Logger: north\n10:30,4.5,81\n10:40,4.7,80\n10:50,4.9,78\n", ",")]
    [InlineData("Report: sales\nname,ratio\nAda,1:2\nPer,3:4\n", ",")]
    [InlineData("Sales\n\nday,item,sum\n", ",")]
    [InlineData("size,\"a (x)\",\"b (x)\"\n1,0.5,''\n2,0.9,''\n3,1.4,''\n", ",")]
    [InlineData("x,y\n1,''\n2,''\n", ",")]
    [InlineData("\"name\",\"grade\"\nAda,'A'\nPer,'B'\nMei,'C'\n", ",")]
    [InlineData("name;remark;seen\nOkoye, Ada;;\nLind, Per;;\n", ";")]
    [InlineData("Last, First;Note;\nOkoye, Ada;;\nLind, Per;;\n", ";")]
    [InlineData("rgb;;\n178,250,171;;\n121,120,235;;\n", ";")]
    [InlineData("id,style\n1,color: red;\n2,margin: 0;\n", ",")]
    [InlineData("id\u001fname\n1\u001fAda\n", "\u001f")]
    [InlineData("id§name\n1§Ada\n", "§")]
    [InlineData("x y\n1 2\n3 4\n", " ")]
    [InlineData("x y z\n1 2 3 4\n5 6 7 8\n", " ")]
    [InlineData("1 2 3\n4 5\n6 7 8 9\n1 2\n", " ")]
    [InlineData("x y\n1,5 2,5\n3,5 4,5\n", " ")]
    [InlineData("name town\n\"Ada Okoye\" Lagos\n\"Per Lind\" Umeå\n", " ")]
    [InlineData("at,until\n10:30:00,11:45:00\n12:00:00,13:15:00\n", ",")]
    [InlineData("a;b;c\n1;2\n1;2;3;4\n1\n1;2;3\n", ";")]
    [InlineData("# one, two, \"three\n# four, five, six\n# seven, eight, nine\nx;y\n1;2\n", ";")]
    [InlineData("\"Sales, by town\nx;y\n1;2\n3;4\n", ";")]
    [InlineData("Readings\nx,y\n1,2\n3,4\n", ",")]
    [InlineData("x,y\n  padded ,1\nplain, 2\nplain,3\n", ",")]
    [InlineData("x,y\n'twas,five o'clock\n'cause,cats'\n", ",")]
    [InlineData("x,y\n'twas,1\ncats',2\n", ",")]
    [InlineData("x,y\n2\" pipe,1\n4\" pipe,2\n", ",")]
    [InlineData("x,y\n\"E:\\logs\\\",1\n\"F:\\\",2\n", ",")]
    [InlineData("x,y\nE:\\logs\\,1\nF:\\,2\n", ",")]
    [InlineData("x;y\n1;2\n3;\"never closed\n5;6\n", ";")]
    public void The_delimiter_is_found_and_the_rest_stays_standard(string text, string delimiter) =>
        Assert.Equal(new Dialect { Delimiter = delimiter }, Detect(text));

    [Theory]
    [InlineData("name\nAda Okoye\nPer Lind\n", ",")]
    [InlineData("Full Name\nAda Okoye\nPer Lind\nMei Chen\nJo March\n", ",")]
    [InlineData("Full Name\n", ",")]
    [InlineData("Street Address\n12 Main Street\n3 Oak Road\n", ",")]
    [InlineData("address\n12 Main Street\n3 Oak Road\n", ",")]
    [InlineData("Start Time\n2024-03-01 10:30\n2024-03-02 11:45\n", ",")]
    [InlineData("10:30:00\n11:45:10\n", ",")]
    [InlineData("https://example.org/a#top\nhttps://example.org/b#end\n", ",")]
    [InlineData("C:\\logs\nD:\\My Files\n", ",")]
    [InlineData("card\n00:11:22:33:44:55\n00:1a:2b:3c:4d:5e\n", ",")]
    [InlineData("Phone Number\n555 0100\n555 0101\n+44 20 7946 0000\n", ",")]
    [InlineData("note\n\"Yes, please\"\nNo thanks\n", ",")]
    [InlineData("note\nYes, please\nNo thanks\nWell, well, well\n", ";")]
    [InlineData("name\nOkoye, Ada\nLind, Per\n", ";")]
    [InlineData("tags\nred|blue\ngreen\nblack|white|grey\n", ",")]
    [InlineData("sum\n1 234,5\n2\u00A0345,25\n", ";")]
    [InlineData("tag\nred\ngreen;blue\n", ",")]
    [InlineData("tag\ngreen,blue\n", ";")]
    [InlineData("tag\nred\tpink\nblack\ngreen|blue\n", ",")]
    [InlineData("\"Last, First\"\n\"Okoye, Ada\"\n\"Lind, Per\"\n", ",")]
    [InlineData("\"rgb\"\n\"1,2,3\"\n\"4,5,6\"\n", ",")]
    [InlineData("price\n1,5\n2,25\n", ";")]
    [InlineData("Unit Price\n1,5\n3\n1.200,25\n", ";")]
    public void One_column_is_not_split(string text, string delimiter) => Assert.Equal(new Dialect { Delimiter = delimiter }, Detect(text));

    [Theory]
    [InlineData("x, y\n1, 2\n")]
    [InlineData("x, y\n1, \"Lyon, Rhône\"\n2, \n")]
    [InlineData("x,y\n1, \"Lyon, Rhône\"\n2, \"Bern, BE\"\n")]
    public void A_space_after_every_delimiter_belongs_to_it(string text) =>
        Assert.Equal(new Dialect { Spacing = Spacing.OneAfterDelimiter }, Detect(text));

    [Theory]
    [InlineData("  x    y\n  1   20\n300    4\n")]
    [InlineData("name   town\nAda    Lagos\nPer    Umeå\n")]
    public void Padded_columns_are_aligned(string text) => Assert.Equal(new Dialect { Delimiter = " ", Spacing = Spacing.Aligned }, Detect(text));

    [Theory]
    [InlineData("x,y\n'Okoye, Ada',1\nPer,2\n")]
    [InlineData("'x','y'\n'it''s',1\n")]
    public void Single_quotes_are_taken_on_evidence(string text) => Assert.Equal(new Dialect { Quote = '\'' }, Detect(text));

    [Theory]
    [InlineData("x,y\n\"a \\\"b\\\", c\",1\n")]
    [InlineData("x,y\n\"6\\\"\",1\n")]
    [InlineData("x,y\nOkoye\\, Ada,1\nPer,2\n")]
    public void Backslash_escapes_are_taken_on_evidence(string text) => Assert.Equal(new Dialect { Escape = '\\' }, Detect(text));

    [Fact]
    public void A_stray_comma_far_down_one_column_does_not_split_it() =>
        Assert.Equal(";", Detect($"tag\n{string.Concat(Enumerable.Repeat("red\n", 400))}green,blue\n").Delimiter);

    [Fact]
    public void Hints_are_kept_and_the_rest_is_detected()
    {
        Assert.Equal(new Dialect { Delimiter = ";", Quote = '\'' }, Detect("'a,b';'c,d'\n", NoHints with { Delimiter = ";" }));
        Assert.Equal(new Dialect { Delimiter = "|", Quote = Dialect.None }, Detect("'a'|'b'\n", NoHints with { Quote = Dialect.None }));
        Assert.Equal(new Dialect(), Detect("x,y\na\\,b,1\n", NoHints with { Escape = Dialect.None }));
    }

    [Fact]
    public void A_sample_may_end_inside_a_huge_cell()
    {
        string text = "x;y\n1;\"" + string.Concat(Enumerable.Repeat("one, \"\"two\"\", three\n", 20_000));
        Assert.Equal(new Dialect { Delimiter = ";" }, Detect(text, isWhole: false));
    }

    [Fact]
    public void A_row_past_the_column_limit_keeps_its_delimiter() =>
        Assert.Equal(";", Detect(string.Join(';', Enumerable.Range(0, 100_001))).Delimiter);

    [Fact]
    public void Generated_tables_are_detected_in_every_dialect()
    {
        Gen<string> cell = AnyOf(
            "7", "-0.25", "1,5", "2024-03-01", "10:30", "Ada Okoye", "Lyon, Rhône", "a;b", "https://example.org/x", "it's", "two\nlines");
        Gen<Dialect> dialects = Gen.Select(
            AnyOf(",", ";", "\t", "|", ":", "^", "¦", " "), AnyOf('"', '\''), AnyOf(Dialect.None, '\\'), Gen.Bool,
            (delimiter, quote, escape, isSpaced) => new Dialect
            {
                Delimiter = delimiter,
                Quote = quote,
                Escape = escape,
                Spacing = isSpaced && delimiter != " " ? Spacing.OneAfterDelimiter : Spacing.Kept,
            });
        Gen<(Dialect, string[][])> tables = Gen.Select(dialects, Gen.Int[2, 6].SelectMany(width => cell.Array[width].Array[4, 20]));

        // Check.Sample seeds only its first case.
        var random = new PCG(1, 2024);
        for (int round = 0; round < 1000; round++)
        {
            (Dialect dialect, string[][] rows) = tables.Generate(random, null, out _);
            string text = Write(dialect, rows);
            Assert.Equal((text, dialect), (text, Detect(text)));
        }
    }

    [Fact]
    public void Any_jumble_of_marks_gets_a_dialect_and_a_table_that_starts_on_a_line()
    {
        Gen<string[]> jumbles = AnyOf(",", ";", " ", "\t", ":", "|", "\"", "'", "\\", "#", "\n", "\n", "\r", "a", "1", "-", ".", "é").Array[0, 40];
        var random = new PCG(1, 2024);
        for (int round = 0; round < 20_000; round++)
        {
            byte[] text = Encoding.UTF8.GetBytes(string.Concat(jumbles.Generate(random, null, out _)));
            bool isWhole = round % 2 == 0;
            int start = Preamble.Length(text, isWhole, DialectDetector.Detect(text, isWhole, NoHints), hasHeader: round % 3 > 0);
            Assert.Equal(Lines.Skip(text, Lines.Count(text.AsSpan(0, start))), start);
        }
    }

    private static Gen<T> AnyOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    /// <summary>Every row starts with a cell that needs both quotes and escapes, so the text shows which are in use.</summary>
    private static string Write(Dialect dialect, string[][] rows)
    {
        string quote = ((char)dialect.Quote).ToString();
        string escaped = (dialect.Escape == Dialect.None ? quote : "\\") + quote;
        string separator = dialect.Delimiter + (dialect.Spacing == Spacing.Kept ? "" : " ");
        string Field(string value) =>
            value.Contains(dialect.Delimiter) || value.Contains(quote) || value.Contains('\n')
                ? quote + value.Replace(quote, escaped) + quote
                : value;

        IEnumerable<IEnumerable<string>> body = rows.Select(row => row.Prepend($"a {quote}b{quote}{dialect.Delimiter}c"));
        IEnumerable<string> header = body.First().Select((_, column) => $"name{column}");
        return string.Concat(body.Prepend(header).Select(row => string.Join(separator, row.Select(Field)) + "\n"));
    }
}
