using Rowcast.Tests.Support;

namespace Rowcast.Tests.Library;

public sealed class LockedFileTests
{
    [Fact]
    public void An_input_a_layout_and_a_schema_with_its_include_are_read_under_a_lock()
    {
        const string Schema = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">""";
        using var sandbox = new Sandbox();
        string[] paths =
        [
            sandbox.Write("in.csv", "n\n7\n"),
            sandbox.Write("n.layout", "tag n\n  text n\n"),
            sandbox.Write("main.xsd", Schema + """<xs:include schemaLocation="part.xsd"/></xs:schema>"""),
            sandbox.Write("part.xsd", Schema + """<xs:element name="n" type="xs:int"/></xs:schema>"""),
        ];

        // On Unix this takes the lock that flock(1) takes.
        FileStream[] locks =
            [.. paths.Select(path => File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None))];
        Assert.Throws<IOException>(() => File.OpenRead(paths[0]));
        using var output = new MemoryStream();
        ConversionResult result = Converter.Convert(
            Input.FromFile(paths[0]),
            output,
            new LayoutFormat(Input.FromFile(paths[1])),
            new ConversionOptions { Schemas = [Input.FromFile(paths[2])] });
        Array.ForEach(locks, held => held.Dispose());

        Assert.Equal((1, 0), (result.Rows, result.Warnings.Count));
    }
}
