using System.Xml.Linq;
using CsCheck;
using Rowcast.Office.Addresses;
using Rowcast.Tests.Support;
using Rowcast.Tests.Writing.Office.Ods;
using static Rowcast.Tests.Writing.Office.Docx.WordFiles;

namespace Rowcast.Tests.Writing.Office.Docx;

public sealed class DocxTests
{
    private static readonly ConversionOptions NoHeader = new() { Reading = new ReadOptions { HasHeader = false } };

    [Fact]
    public void Any_text_comes_back_as_it_was() => Awkward.Text.Array[1, 8].ForAll(15, texts =>
    {
        Converted document = Write(Cast.Csv([["n", "text"], .. texts.Select(text => new[] { "x", text })]), options: Cast.PlainCsv);
        Assert.Equal(
            texts.Select(text => text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')),
            document.Cells().Skip(1).Select(row => row[1]));
        Assert.All(document.All("t"), text => Assert.Equal("preserve", (string?)text.Attribute(XNamespace.Xml + "space")));
        Assert.DoesNotContain(document.All("t"), text => text.Value.AsSpan().ContainsAny("\t\r\n"));
    });

    [Fact]
    public void What_xml_cannot_hold_is_replaced_with_a_warning()
    {
        Converted document = Write("a\u0001,b\nx\uFFFEy,1\n", new DocxFormat { Caption = "c\u0002" }, Cast.PlainCsv);
        Assert.Equal(["a\uFFFD|b", "x\uFFFDy|1"], document.Lines());
        Assert.Equal(3, document.Codes.Count(code => code == "unwritable-character"));
    }

    [Fact]
    public void Only_the_header_repeats_and_only_a_high_row_may_split()
    {
        Converted document = Write($"name,qty\nshort,1\n{string.Concat(Enumerable.Repeat("word ", 3000))},2\n");
        Assert.Equal(
            ["cantSplit tblHeader", "cantSplit", ""],
            document.All("tr").Select(row => string.Join(' ', row.Elements(W + "trPr").Elements().Select(flag => flag.Name.LocalName))));
        Assert.Equal(
            ["TableHeading", "TableHeadingRight", "TableText", "TableTextRight"],
            document.All("pStyle").Take(4).Select(style => style.FirstAttribute!.Value));
        Assert.InRange(document.All("gridCol").Sum(column => (int)column.FirstAttribute!), 10_000, 11_906 - 1700);
    }

    [Fact]
    public void A_table_may_lack_its_header_or_its_rows_but_not_both()
    {
        Assert.Equal(["a|b"], Write("a,b\n").Lines());
        Assert.Equal(["1|2", "3|4"], Write("1,2\n3,4\n", options: NoHeader).Lines());
        Assert.Empty(Write("1,2\n", options: NoHeader).All("tblHeader"));
        Assert.Empty(Write("").All("tbl"));
    }

    [Fact]
    public void Words_limits_are_respected()
    {
        static string Columns(int count) => string.Join(',', Enumerable.Range(0, count).Select(column => $"column{column}")) + "\n";

        Converted widest = Write(Columns(63));
        Assert.Equal(["wide-table"], widest.Codes);
        Assert.InRange((int)widest.All("pgSz")[0].Attribute(W + "w")!, widest.All("gridCol").Sum(column => (int)column.FirstAttribute!), 31_680);
        Assert.Equal("too-many-columns", Assert.Throws<RowcastException>(() => Write(Columns(64))).Diagnostic.Code);
        Diagnostic warning = Assert.Single(Write("a\n" + string.Concat(Enumerable.Repeat("x\n", 32_770))).Warnings);
        Assert.Equal(("long-table", 32_768L), (warning.Code, warning.Line));
    }

    [Fact]
    public void LibreOffice_prints_the_header_and_a_number_on_each_page_and_breaks_no_date()
    {
        string csv = "id,sold on,note,amount\n" + string.Concat(
            Enumerable.Range(1, 40).Select(id => $"{id},2024-03-01,{string.Concat(Enumerable.Repeat("many words ", 20))},1234567.89\n"));
        var format = new DocxFormat { Caption = "Q1 <sales>", Landscape = true };
        using var sandbox = new Sandbox();
        sandbox.Write("out.docx", Write(csv, format).Bytes);
        Assert.Equal(File.ReadAllBytes(sandbox.PathOf("out.docx")), Cast.To(format, csv).Bytes);
        OfficeFiles.Convert(sandbox, "pdf", "out.docx");
        string text = sandbox.Bash("pdftotext -layout read/out.pdf -").Succeeded();
        string[] pages = text.Split('\f', StringSplitOptions.RemoveEmptyEntries);
        Assert.StartsWith("Q1 <sales>", text.TrimStart(), StringComparison.Ordinal);
        Assert.InRange(pages.Length, 2, 5);
        Assert.All(pages, (page, index) => Assert.Matches($@"(?s)id +sold on +note +amount.*{index + 1} ?/ ?{pages.Length}\s*$", page));
        Assert.Equal((41, 41), (text.Split("2024-03-01").Length, text.Split("1234567.89").Length));
        Assert.Matches("Page size: +841", sandbox.Bash("pdfinfo read/out.pdf").Succeeded());
    }

    private static Converted Write(string csv, DocxFormat? format = null, ConversionOptions? options = null)
    {
        Converted document = Cast.To(format ?? new DocxFormat(), csv, options);
        OfficeFiles.AssertValid(document.Bytes);
        return document;
    }
}
