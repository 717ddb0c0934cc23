using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Xlsx;
using Rowcast.Tests.Writing.Office.Docx;

namespace Rowcast.Tests.Templates;

/// <summary>Many letters in one file, each with its own header, page numbers, list, note and picture.</summary>
public sealed class VolumeTests
{
    private const string Csv = "who,item\nAnn,Tea\nBob,Jam\nAnn,Oil\n";

    private const string Shape =
        "<w:r><w:drawing><wp:inline><wp:extent cx='9000' cy='9000'/><wp:docPr id='1' name='Logo'/>"
        + "<a:graphic xmlns:a='http://schemas.openxmlformats.org/drawingml/2006/main'><a:graphicData uri='urn:x'/>"
        + "</a:graphic></wp:inline></w:drawing></w:r>";

    private static readonly ConversionOptions ByName = new() { Split = new SplitOptions { By = ["who"] } };

    private static readonly string[] Pages =
    [
        "To Ann, page 1 1. Dear Ann1 item Tea Oil 1About Ann", "To Bob, page 1 1. Dear Bob1 item Jam 1About Bob",
    ];

    private static byte[] Letter => WordFiles.TemplateWith(
            "<w:p><w:pPr><w:pStyle w:val='ListNumber'/></w:pPr><w:bookmarkStart w:id='0' w:name='Top'/>"
            + $"{WordFiles.Run("Dear {{who}}")}<w:bookmarkEnd w:id='0'/><w:r><w:footnoteReference w:id='2'/></w:r>"
            + $"<w:hyperlink w:anchor='Top'>{Shape}</w:hyperlink></w:p>"
            + WordFiles.Table(WordFiles.Row("item"), WordFiles.Row("x")))
        .WithPart("header", "hdr", $"<w:p>{WordFiles.Run("To {{who}}, page ")}{WordFiles.Field("PAGE", "1")}</w:p>")
        .WithPart(
            "footnotes", "footnotes", $"<w:footnote w:id='2'><w:p>{WordFiles.Run("About {{who}}")}</w:p></w:footnote>")
        .Replacing(WordFiles.Body, "<w:pgSz", "<w:headerReference w:type='default' r:id='header'/><w:pgSz");

    [Fact]
    public void Letters_in_docx_are_valid_and_each_stands_alone()
    {
        Converted letters = Cast.To(OfficeFiles.Template(Letter, "t.docx"), Csv, ByName);

        OfficeFiles.AssertValid(letters.Bytes, Letter);
        Assert.Equal(["1", "2"], letters.All("docPr").Select(drawing => drawing.Attribute("id")!.Value));
        Assert.Equal(["Top", "Top_p2"], letters.All("hyperlink").Select(link => link.FirstAttribute!.Value));
        Assert.Equal(Pages, OfficeFiles.Pages(letters.Bytes, "docx"));
    }

    [Fact]
    public void Letters_in_odt_each_stand_alone()
    {
        using var sandbox = new Sandbox();
        OfficeFiles.Convert(sandbox, "odt", sandbox.Write("t.docx", Letter));

        Converted letters = Cast.To(new TemplateFormat(Input.FromFile(sandbox.PathOf("read/t.odt"))), Csv, ByName);

        Assert.Equal(Pages, OfficeFiles.Pages(letters.Bytes, "odt"));
    }

    [Fact]
    public void The_example_invoice_is_valid_with_many_in_one_file()
    {
        var options = new ConversionOptions
        {
            Split = new SplitOptions { By = ["invoice"] },
            Constants = new Dictionary<string, string> { ["due"] = "2 May" },
            Shape =
                new() { Join = [new(Input.FromFile(Repository.PathOf("examples/customers.csv")), [new("account")])] },
            Strict = true,
        };

        Converted invoices = Cast.To(
            new TemplateFormat(Input.FromFile(Repository.PathOf("examples/invoice.docx"))),
            File.ReadAllBytes(Repository.PathOf("examples/invoices.csv")),
            options);

        OfficeFiles.AssertValid(invoices.Bytes);
        Assert.Equal(["||Total due|£2,235.60", "||Total due|£719.76"], [invoices.Lines(2)[^1], invoices.Lines(5)[^1]]);
    }
}
