using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Rowcast.Office.Addresses;

namespace Rowcast.Fuzz;

/// <summary>
/// Reads any bytes as edits to one XML part of a sample package. Mutating a zip would only fail its checksum, and mutating the part's text
/// would mostly test System.Xml. The first two bytes choose the package and the part. Each line after them is an edit: two bytes that choose
/// an element or attribute, one that chooses the <see cref="Edit"/>, and its text. With no edit, the part is left out.
/// </summary>
internal static class TemplateEdits
{
    /// <summary>Parts past this size are a program's stock styles, and would take most of each run's time.</summary>
    private const int LargestPart = 30_000;

    public static readonly string[] SampleNames = ["sales.xlsx", "example-sales.xlsx", "sales.ods", "sales.docx", "sales.odt"];

    public static readonly OrderedDictionary<string, byte[]>[] Packages = [.. SampleNames.Select(Unpack)];

    public enum Edit
    {
        SetValue,
        Remove,
        Duplicate,
        Unwrap,
        SetAttribute,
        AddChild,
        AddSibling,
        Rename,
    }

    public static bool IsXml(string part) => Path.GetExtension(part) is ".xml" or ".rels";

    public static string[] XmlParts(int package) => [.. Packages[package].Keys.Where(IsXml)];

    public static string XmlText(ReadOnlySpan<byte> bytes) =>
        string.Concat(Encoding.UTF8.GetString(bytes).Where(character => XmlConvert.IsXmlChar(character) || char.IsSurrogate(character)));

    /// <summary>Each element, followed by its attributes.</summary>
    public static List<XObject> Nodes(XDocument document) =>
        [.. document.Descendants()
            .SelectMany(element => element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration).Prepend<XObject>(element))];

    public static XDocument Load(int package, string part) =>
        XDocument.Load(new MemoryStream(Packages[package][part]), LoadOptions.PreserveWhitespace);

    public static byte[] Apply(ReadOnlySpan<byte> input)
    {
        if (input.Length < 2)
        {
            return [];
        }

        int package = input[0] % Packages.Length;
        string[] names = XmlParts(package);
        string part = names[input[1] % names.Length];
        XDocument document = Load(package, part);
        for (ReadOnlySpan<byte> rest = input[2..]; rest.Length >= 3;)
        {
            int end = rest[3..].IndexOf((byte)'\n') is >= 0 and int length ? 3 + length : rest.Length;
            List<XObject> nodes = Nodes(document);
            Change(nodes[((rest[0] << 8) | rest[1]) % nodes.Count], (Edit)(rest[2] % Enum.GetValues<Edit>().Length), XmlText(rest[3..end]));
            rest = rest[Math.Min(end + 1, rest.Length)..];
        }

        // System.Xml will not write another value of this than XML's own.
        document.Descendants().Attributes(XNamespace.Xml + "space").Where(space => space.Value != "preserve").Remove();
        return Pack(Packages[package], part, input.Length == 2 ? null : Encoding.UTF8.GetBytes(document.ToString(SaveOptions.DisableFormatting)));
    }

    private static void Change(XObject node, Edit edit, string text)
    {
        XElement element = node as XElement ?? node.Parent!;
        string[] words = text.Split('=', 2);
        switch (edit)
        {
            case Edit.SetValue when node is XAttribute attribute:
                attribute.Value = text;
                break;
            case Edit.SetValue:
                element.Value = text;
                break;
            case Edit.Remove when node is XAttribute attribute:
                attribute.Remove();
                break;
            case Edit.Remove when element.Parent is not null:
                element.Remove();
                break;
            case Edit.Duplicate when element.Parent is not null:
                element.AddAfterSelf(new XElement(element));
                break;
            case Edit.Unwrap when element.Parent is not null:
                element.ReplaceWith(element.Nodes());
                break;
            case Edit.SetAttribute when NameIn(element, words[0], XNamespace.None) is { } name:
                element.SetAttributeValue(name, words[^1]);
                break;
            case Edit.AddChild when NameIn(element, words[0], element.GetDefaultNamespace()) is { } name:
                element.AddFirst(new XElement(name, words[1..]));
                break;
            case Edit.AddSibling when element.Parent is not null && NameIn(element, words[0], element.GetDefaultNamespace()) is { } name:
                element.AddAfterSelf(new XElement(name, words[1..]));
                break;
            case Edit.Rename when NameIn(element, words[0], element.GetDefaultNamespace()) is { } name:
                element.Name = name;
                break;
        }
    }

    private static XName? NameIn(XElement element, string name, XNamespace unprefixed)
    {
        static bool IsName(string text) => text is not ("" or "xmlns") && char.IsAsciiLetter(text[0]) && text.All(XmlConvert.IsNCNameChar);
        return name.Split(':') switch
        {
            [string local] when IsName(local) => unprefixed + local,
            [string prefix, string local] when IsName(prefix) && IsName(local) => element.GetNamespaceOfPrefix(prefix)?.GetName(local),
            _ => null,
        };
    }

    private static OrderedDictionary<string, byte[]> Unpack(string sample)
    {
        var parts = new OrderedDictionary<string, byte[]>();
        using var zip = new ZipArchive(new MemoryStream(Samples.Read(sample)));
        foreach (ZipArchiveEntry entry in zip.Entries)
        {
            var bytes = new MemoryStream();
            using Stream stream = entry.Open();
            stream.CopyTo(bytes);
            parts[entry.FullName] = bytes.Length > LargestPart ? Abridge(bytes.ToArray()) : bytes.ToArray();
        }

        return parts;
    }

    private static byte[] Abridge(byte[] part)
    {
        XElement root = XElement.Load(new MemoryStream(part));
        root.Descendants().SelectMany(element => element.Elements().Skip(6)).Concat(root.Elements().Skip(6)).Distinct().Remove();
        return Encoding.UTF8.GetBytes(root.ToString(SaveOptions.DisableFormatting));
    }

    public static byte[] Pack(OrderedDictionary<string, byte[]> parts, string changed, byte[]? content)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] part) in parts.Where(part => part.Key != changed || content is not null))
            {
                using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(name == changed ? content : part);
            }
        }

        return bytes.ToArray();
    }
}
