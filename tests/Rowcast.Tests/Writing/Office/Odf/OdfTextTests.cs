using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Tests.Support;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Tests.Writing.Office.Odf;

public class OdfTextTests
{
    [Theory]
    [InlineData("a b", "a b")]
    [InlineData(" a  b    c ", "<text:s/>a <text:s/>b <text:s text:c=\"3\"/>c<text:s/>")]
    [InlineData("a \t b", "a<text:s/><text:tab/><text:s/>b")]
    [InlineData("a\r\nb\rc\n", "a<text:line-break/>b<text:line-break/>c<text:line-break/>")]
    [InlineData("<&>\u0001\uFFFE", "&lt;&amp;&gt;\uFFFD\uFFFD")]
    public void White_space_that_would_collapse_becomes_elements(string text, string markup) => Assert.Equal(markup, OdfText.Lines.Escape(text));

    [Fact]
    public void Any_text_comes_back_from_both_kinds_of_document() =>
        Awkward.From(["a", " ", "  ", "\t", "\n", "<", "é", "\uFFFD", new string('x', 40)]).ForAll(150, text =>
    {
        foreach (OutputFormat format in (OutputFormat[])[new OdsFormat(), new OdtFormat()])
        {
            XElement content = OfficeFiles.Xml(Cast.To(format, Cast.Csv([["a"], [text]]), Cast.PlainCsv).Bytes, "content.xml");
            Assert.Equal(text, OdfParagraphs.ReadCell(content.Descendants(OdfNames.Table + "table-cell").Last()));
        }
    });

    [Theory]
    [InlineData("spreadsheet")]
    [InlineData("text")]
    public void The_media_type_comes_first_and_stored_and_the_manifest_lists_every_part(string kind)
    {
        OutputFormat format = kind == "text" ? new OdtFormat() : new OdsFormat();
        byte[] package = Cast.To(format, "a,b\n1,2\n").Bytes;

        Assert.Equal(new byte[4], package[6..10]);
        Assert.StartsWith(
            $"mimetypeapplication/vnd.oasis.opendocument.{kind}PK", System.Text.Encoding.ASCII.GetString(package, 30, 60), StringComparison.Ordinal);
        Assert.Equal(
            OfficeFiles.Parts(package).Keys.Except(["mimetype", "META-INF/manifest.xml"]).Prepend("/"),
            OfficeFiles.Xml(package, "META-INF/manifest.xml").Elements().Attributes(OdfNames.Manifest + "full-path").Select(path => path.Value));
        Assert.Equal(package, Cast.To(format, "a,b\n1,2\n").Bytes);
    }
}
