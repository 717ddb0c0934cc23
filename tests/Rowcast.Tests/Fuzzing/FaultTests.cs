using System.Text;
using System.Xml.Linq;
using Rowcast.Fuzz;

namespace Rowcast.Tests.Fuzzing;

/// <summary>Inputs that once gave a target neither a result nor a clear error.</summary>
public sealed class FaultTests
{
    [Theory]
    [InlineData("tag a attrib xml:space \"x\"", "xml:space")]
    [InlineData("tag a attrib xml:space 2", "xml:space")]
    [InlineData("tag a attrib xmlns:p 6 attrib xmlns:q \"r\" attrib p:x 1 attrib q:x 1", "p:x and q:x could be the same attribute")]
    public void A_layout_whose_document_parsers_could_refuse_is_refused(string layout, string cause) =>
        Assert.Contains(cause, Run("layout", layout)?.Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("tag a attrib xml:space \"preserve\"")]
    [InlineData("tag a attrib xmlns:p \"p\" attrib xmlns:q \"q\" attrib p:x 1 attrib q:x 1")]
    [InlineData("tag a attrib xmlns:p 6 attrib p:x 1 attrib x 1")]
    public void Attributes_that_cannot_clash_are_written(string layout) => Assert.Null(Run("layout", layout));

    [Fact]
    public void A_formula_of_many_tokens_is_read() => Assert.Null(Run("formula", new string('(', 100_000) + "C3"));

    [Fact]
    public void An_ods_cell_may_have_an_attribute_of_any_name() =>
        Assert.Null(EditEach("sales.ods", "table-cell", TemplateEdits.Edit.SetAttribute, "slot=1"));

    [Theory]
    [InlineData("sales.ods")]
    [InlineData("sales.odt")]
    public void A_small_template_cannot_spell_endless_spaces(string sample)
    {
        OrderedDictionary<string, byte[]> parts = TemplateEdits.Packages[Array.IndexOf(TemplateEdits.SampleNames, sample)];
        string spaces = string.Concat(Enumerable.Repeat("<text:s text:c='32767'/>", 400));
        string content = Encoding.UTF8.GetString(parts["content.xml"]).Replace("</text:p>", spaces + "</text:p>", StringComparison.Ordinal);
        var format = new TemplateFormat(new MemoryStream(TemplateEdits.Pack(parts, "content.xml", Encoding.UTF8.GetBytes(content))));
        var refusal = Assert.Throws<RowcastException>(() => Converter.Convert(new MemoryStream(Samples.Read("sales.csv")), Stream.Null, format));
        Assert.Contains("runs of spaces", refusal.Message, StringComparison.Ordinal);
    }

    private static Exception? Run(string target, string input) => Target.Named(target).Run(Encoding.UTF8.GetBytes(input));

    private static Exception? EditEach(string sample, string element, TemplateEdits.Edit edit, string text)
    {
        int package = Array.IndexOf(TemplateEdits.SampleNames, sample);
        List<byte> input = [(byte)package, (byte)Array.IndexOf(TemplateEdits.XmlParts(package), "content.xml")];

        // From the end, since an added attribute renumbers the nodes after it.
        foreach ((int index, XObject node) in TemplateEdits.Nodes(TemplateEdits.Load(package, "content.xml")).Index().Reverse())
        {
            if (node is XElement { Name.LocalName: string name } && name == element)
            {
                input.AddRange([(byte)(index >> 8), (byte)index, (byte)edit, .. Encoding.UTF8.GetBytes(text + "\n")]);
            }
        }

        return Target.Named("template").Run([.. input]);
    }
}
