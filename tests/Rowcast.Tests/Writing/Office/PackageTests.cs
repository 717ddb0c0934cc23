using System.Text;
using Rowcast.Office;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing.Office;

public sealed class PackageTests
{
    [Fact]
    public void Unzip_accepts_whole_and_streamed_parts()
    {
        using var zip = new MemoryStream();
        var writer = new PackageWriter(zip);
        writer.AddStored("mimetype", "text/plain"u8);
        writer.Add("empty", "");
        writer.BeginPart("streamed.xml");
        string[] pieces = [.. Enumerable.Range(0, 50).Select(n => string.Concat(Enumerable.Repeat($"<n>{n}</n>", n * 100)))];
        Array.ForEach(pieces, writer.Append);
        writer.EndPart();
        writer.Add("é.xml", "<last/>");
        writer.Finish();

        using var sandbox = new Sandbox();
        sandbox.Write("out.zip", zip.ToArray());
        sandbox.Run("unzip", ["-t", "out.zip"]).Succeeded();
        Assert.Equal(string.Concat(pieces), sandbox.Run("unzip", ["-p", "out.zip", "streamed.xml"]).Succeeded());
        Assert.Equal(["mimetype", "empty", "streamed.xml", "é.xml"], OfficeFiles.Parts(zip.ToArray()).Keys);

        // OpenDocument is recognised by these bytes at this place, and a stored entry may have no flag for a data descriptor.
        Assert.Equal("mimetypetext/plain", Encoding.ASCII.GetString(zip.ToArray(), 30, 18));
        Assert.Equal([0, 0, 0, 0], zip.ToArray()[6..10]);
    }

    [Fact]
    public void A_cut_or_altered_template_is_a_clear_error()
    {
        byte[] whole = OfficeFiles.Sample("sales.xlsx"), altered = [.. whole];
        altered[200] ^= 0xFF;
        Assert.All([whole[..(whole.Length / 2)], altered], bytes =>
            Assert.StartsWith(
                "t.xlsx: the template is damaged",
                Assert.Throws<RowcastException>(() => Cast.To(OfficeFiles.Template(bytes, "t.xlsx"), "a\n1\n")).Message));
    }
}
