using System.Diagnostics;
using System.Text;
using System.Xml.Linq;
using Rowcast.Classic.CsvFix.Xml;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Layouts;

public sealed class LayoutTests
{
    private const string Stock = "shop,Unit Price,each\nEast,1.5,a\nEast,2,b\nWest,4,c\n";
    private const string ByShop = "tag r\n tag s group shop attrib k shop\n  tag i each\n   text each";

    [Theory]
    [InlineData("# nothing\n", 0, "empty")]
    [InlineData("tag a\ntag b", 2, "one outermost")]
    [InlineData("text 1", 1, "start the layout with a tag")]
    [InlineData("tag a each", 1, "cannot take")]
    [InlineData("tag a group 1", 1, "cannot take")]
    [InlineData("tag a if (1)", 1, "cannot take")]
    [InlineData("\n# note\ntag 1st", 3, "not an XML name")]
    [InlineData("tag a attrib b:c:d 1", 1, "not an XML name")]
    [InlineData("tag a\n tag b attrib xmlns:p \"urn:p\"\n tag p:c", 3, "not declared")]
    [InlineData("tag a attrib p:b 1", 1, "not declared")]
    [InlineData("tag a attrib b 1 attrib b 2", 1, "twice")]
    [InlineData(
        "tag a attrib xmlns:p \"urn:x\" attrib xmlns:q \"urn:x\"\n tag b attrib p:c 1 attrib q:c 1",
        2,
        "same attribute")]
    [InlineData("tag a attrib xmlns:p \"\"", 1, "URI")]
    [InlineData("tag a attrib xmlns:xml \"urn:x\"", 1, "URI")]
    [InlineData("tag a attrib xmlns:xmlns \"urn:x\"", 1, "XML's own")]
    [InlineData("tag a\n text 1\n  tag b", 3, "cannot hold")]
    [InlineData("tag a\n    tag b\n  tag c", 3, "indentation")]
    [InlineData("tag a\n\ttag b\n    tag c", 3, "indentation")]
    [InlineData("tag a\n tag b each\n  tag c\n   tag d group 1", 4, "line 2")]
    [InlineData("tag a\n tag b each group 1", 2, "one group or one each")]
    [InlineData("tag a\n tag b group 1,", 2, "group needs columns")]
    [InlineData("tag a\n tag b if shop", 2, "parentheses")]
    [InlineData("tag a attrib b", 1, "attrib b needs")]
    [InlineData("tag a\n text Unit Price", 2, "braces")]
    [InlineData("tag a\n text {Unit", 2, "no }")]
    [InlineData("tag a\n text \"open", 2, "closing quote")]
    [InlineData("tag a\n text \"C:\\data\"", 2, "backslash")]
    [InlineData("tag a\n text \"\u0001\"", 2, "control character")]
    [InlineData("tag a\n text (1 + (2)", 2, "no )")]
    [InlineData("tag a\n text (1 +)", 2, "1 +")]
    [InlineData("tag a\n text count()+1", 2, "parentheses")]
    [InlineData("tag a\n text 0", 2, "numbered from 1")]
    [InlineData("tag a\n text 4", 2, "no column 4")]
    [InlineData("tag a\n text shpo", 2, "did you mean \"shop\"")]
    [InlineData("tag a\n text ($shpo)", 2, "did you mean \"shop\"")]
    public void A_faulty_layout_is_refused_at_its_line(string layout, int line, string cause)
    {
        RowcastException fault = Assert.Throws<RowcastException>(() => Cast.To(Format(layout), Stock));

        Assert.Equal(
            ("in.layout", line, false), (fault.Diagnostic.File, (int)fault.Diagnostic.Line, fault.IsUsageError));
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("tag r attrib a each attrib b {unit price} attrib c 1", "<r a=\"a\" b=\"1.5\" c=\"East\"/>")]
    [InlineData("tag r attrib a \"\\\"x\\\"\\t<\" attrib b (\")\")", "<r a=\"&quot;x&quot;&#9;&lt;\" b=\")\"/>")]
    [InlineData(
        "tag r attrib n count() attrib s sum({Unit Price}) attrib t sum(2) attrib u sum($2 * 2)",
        "<r n=\"3\" s=\"7.5\" t=\"7.5\" u=\"15\"/>")]
    [InlineData(
        "tag r\n text \"a \"\n tag b each\n  tag i\n   text 3\n text \"!\"",
        "<r>a <b><i>a</i></b><b><i>b</i></b><b><i>c</i></b>!</r>")]
    [InlineData("tag r attrib xml:space \"preserve\"\n tag b", "<r xml:space=\"preserve\"><b/></r>")]
    [InlineData("tag p:r attrib xmlns:p shop", "<p:r xmlns:p=\"East\"/>")]
    [InlineData(
        "tag r\n tag s group shop , each if (count() == 1 && $each != \"b\") attrib k 3",
        "<r>\n  <s k=\"a\"/>\n  <s k=\"c\"/>\n</r>")]
    public void A_layout_gives_exactly_this(string layout, string expected) =>
        Assert.Equal(expected + "\n", Body(Cast.To(Format(layout), Stock)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    public void A_layout_is_read_as_it_was_saved(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        var format = new LayoutFormat(
            new MemoryStream(encoding.GetBytes($"{(hasMark ? "\uFEFF" : "")}tag größe\r\n\ttext 1\r\n")));

        Assert.Equal("<größe>East</größe>\n", Body(Cast.To(format, Stock)));
        Assert.Equal("<größe>West</größe>\n", Body(Cast.To(format, "shop\nWest\n")));
    }

    [Fact]
    public void Only_a_comment_may_be_in_an_unknown_encoding()
    {
        var format = new LayoutFormat(new MemoryStream(Encoding.Latin1.GetBytes("# größe\ntag a\n text \"größe\"")));

        Assert.Equal(3, Assert.Throws<RowcastException>(() => Cast.To(format, Stock)).Diagnostic.Line);
    }

    [Fact]
    public void Nesting_works_up_to_the_limit_and_is_refused_past_it()
    {
        static string Deep(int depth) =>
            "tag r\n" + string.Concat(
                Enumerable.Range(1, depth - 1)
                    .Select(level => $"{new string('\t', level)}tag e group 1 attrib n count()\n"));

        Assert.Equal(2 * 999, XElement.Parse(Cast.To(Format(Deep(1000)), Stock).Text).Descendants().Count());
        Assert.Equal(1001, Assert.Throws<RowcastException>(() => Cast.To(Format(Deep(1001)), Stock)).Diagnostic.Line);
    }

    [Theory]
    [InlineData("shop,each\n")]
    [InlineData("")]
    public void Without_rows_the_plain_tags_remain(string csv) => Assert.Equal(
        "<r n=\"0\" v=\"1\" s=\"\">\n</r>\n",
        Body(
            Cast.To(
                Format("tag r attrib n count() attrib v \"1\" attrib s shop\n tag i each\n  text ($each * 2)"), csv)));

    [Fact]
    public void With_no_indent_an_element_in_which_nothing_repeats_is_one_line() => Assert.Equal(
        "<r>\n<i><a>a</a></i>\n<i><a>b</a></i>\n<i><a>c</a></i>\n</r>\n",
        Body(Cast.To(Format("tag r\n tag i each\n  tag a\n   text 3") with { Indent = "" }, Stock)));

    [Theory]
    [InlineData("")]
    [InlineData(" attrib n count()")]
    public void An_unwritable_character_is_reported_with_its_row_even_from_a_copy_of_it(string totals)
    {
        LayoutFormat format = Format($"tag r{totals}\n tag s group a\n  tag i each\n  tag t\n   cdata b");

        Converted converted = Cast.To(format, "a,b\nx,ok\ny,\"]]>\u0001\r\"\ny,ok\n", Cast.PlainCsv);

        Assert.Equal(
            "]]>\uFFFD\r",
            XElement.Parse(converted.Text, LoadOptions.PreserveWhitespace).Descendants("t").Last().Value);
        Assert.Equal(
            ("unwritable-character", 3L, "b"),
            converted.Warnings.Select(warning => (warning.Code, warning.Line, warning.Column)).Single());
    }

    [Fact]
    public void A_key_that_comes_back_gives_one_warning()
    {
        Diagnostic warning = Cast.To(Format(ByShop), Stock + "East,1,d\nWest,1,e\n").Warnings.Single();

        Assert.Equal(
            "in.csv:5: column shop: \"East\" comes back after other rows, so it gets a second <s>; "
            + "--sort shop brings them together",
            $"{warning}");
    }

    [Fact]
    public void A_key_under_another_parent_or_split_otherwise_is_no_alarm() =>
        Assert.Empty(
            Cast.To(
                Format("tag r\n tag s group a\n  tag t group b,c"),
                "a,b,c\nx,p,qr\nx,s,t\nx,pq,r\ny,s,t\ny,p,qr\n").Warnings);

    [Fact]
    public void An_early_key_is_still_known_after_more_keys_than_fit()
    {
        string csv = "shop,each\n" + string.Concat(Enumerable.Range(0, 250_000).Append(7).Select(key => $"k{key},x\n"));

        Assert.Equal(250_002, Cast.To(Format(ByShop), csv).Warnings.Single().Line);
    }

    [Fact]
    public void A_fault_in_a_row_leaves_the_document_unfinished()
    {
        using var output = new MemoryStream();
        using var csv = new MemoryStream("n\n1\ntwo\n"u8.ToArray());

        RowcastException fault = Assert.Throws<RowcastException>(
            () => Converter.Convert(csv, output, Format("tag r\n tag i each\n  text ($n * 2)")));

        Assert.Equal(3, fault.Diagnostic.Line);
        Assert.EndsWith("<r>\n  <i>2</i>\n", Encoding.UTF8.GetString(output.ToArray()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("tag r attrib a shop\n text ($shop . \"x\")")]
    [InlineData("tag r attrib s sum(qty) attrib n (count() + 1) attrib t (fixed(sum($qty * ${qty}), 2))")]
    [InlineData(
        "tag r\n tag a if ($qty > 1)\n tag b if (count() == 0)\n  cdata (${shop})\n tag c group shop\n  text sum(qty)")]
    public void An_input_of_no_bytes_gives_what_a_header_alone_does(string layout) =>
        Assert.Equal(Cast.To(Format(layout), "shop,qty\n").Text, Cast.To(Format(layout), "").Text);

    [Fact]
    public void The_classic_form_pads_text_and_does_not_warn()
    {
        Input layout = Format("tag r\n\ttag s group 1\n\t\ttag e attrib a 9\n\t\tcdata 2").Layout;
        var format = new CsvFixLayoutFormat(layout, _ => { }) { EndTags = true, Indent = " " };

        Converted converted = Cast.To(format, "a,b\nx,<\ny,<\nx,<\n");

        Assert.Equal(
            $"<r>\n{string.Concat(Enumerable.Repeat(" <s>\n  <e a=\"\">\n  </e>\n  <![CDATA[\n   <\n  ]]>\n </s>\n", 3))}</r>\n",
            converted.Text);
        Assert.Empty(converted.Warnings);
    }

    [Fact]
    public void The_classic_table_has_a_line_of_cells_for_each_row() => Assert.Equal(
        "<table>\n\t<tr>\n\t\t<td>&lt;</td><td></td>\n\t</tr>\n</table>\n",
        Cast.To(new XhtmlTableFormat { Indent = "\t" }, "a,b\n<,\n").Text);

    [Fact]
    public async Task A_row_from_a_live_pipe_comes_out_at_once()
    {
        using var sandbox = new Sandbox();
        using Process process = sandbox.Start("rowcast", ["--layout", sandbox.Write("l", ByShop)]);
        await process.StandardInput.WriteAsync(Stock);
        await process.StandardInput.FlushAsync();

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (await process.StandardOutput.ReadLineAsync(patience.Token) is var line && line != "    <i>c</i>")
        {
            Assert.NotNull(line);
        }

        process.StandardInput.Close();
        Assert.Equal("  </s>\n</r>\n", await process.StandardOutput.ReadToEndAsync(patience.Token));
    }

    [Theory]
    [InlineData("feed", "string(//item[2]/pubDate)", "Fri, 27 Feb 2026 16:05:00 GMT")]
    [InlineData(
        "payments", "//*[local-name()='CtrlSum' or local-name()='NbOfTxs']/text()", "3\n1649.30\n2\n1560.10\n1\n89.20")]
    public void Xmllint_reads_the_examples(string name, string path, string expected)
    {
        using var sandbox = new Sandbox();
        string example = Repository.PathOf($"examples/{name}");
        sandbox.Run("rowcast", [$"{example}.csv", "--layout", $"{example}.layout", "--strict", "-o", "out.xml"])
            .Succeeded();

        Outcome read = sandbox.Run("xmllint", ["--xpath", path, "out.xml"]);

        Assert.Equal((expected, ""), (read.Succeeded().TrimEnd(), read.Errors));
    }

    private static LayoutFormat Format(string layout) =>
        new(Input.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(layout)), "in.layout"));

    private static string Body(Converted converted) => converted.Text.Split('\n', 2)[1];
}
