using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Rowcast.Reporting;
using Rowcast.Xml;

namespace Rowcast.Office;

/// <summary>A template's parts, to read and change. A part that is not changed is copied byte for byte.</summary>
internal sealed class TemplatePackage
{
    private readonly OrderedDictionary<string, Part> _parts = new(StringComparer.OrdinalIgnoreCase);

    public TemplatePackage(byte[] zip, string file)
    {
        File = file;
        try
        {
            using var archive = new ZipArchive(new MemoryStream(zip), ZipArchiveMode.Read);
            if (archive.Entries.Count > Limits.TemplateParts)
            {
                throw OverLimit($"the template has over {Limits.TemplateParts:N0} parts");
            }

            if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.TemplateSize)
            {
                throw OverLimit($"the template is over {ByteSize.Format(Limits.TemplateSize)} unpacked");
            }

            // Some programs write a part twice, and readers take the later one.
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                _parts[entry.FullName.Replace('\\', '/')] = new Part(Unpack(entry));
            }
        }
        catch (Exception cause)
            when (cause is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged("it cannot be unpacked");
        }
    }

    /// <summary>The template's name in messages.</summary>
    public string File { get; }

    /// <summary>In the template's order, without a leading slash.</summary>
    public IEnumerable<string> Names => _parts.Keys;

    public bool Has(string name) => _parts.ContainsKey(name);

    /// <summary>The part as the template has it.</summary>
    public byte[] Bytes(string name) => Require(name).Bytes;

    /// <summary>
    /// The part's XML, with its white space. Each call gives the same document; if it is changed, the part is written
    /// from it.
    /// </summary>
    public XDocument Xml(string name)
    {
        Part part = Require(name);
        if (part.Document is null)
        {
            part.Document = Parse(name, part.Bytes);
            part.Document.Changed += (_, _) => part.IsChanged = true;
        }

        return part.Document;
    }

    /// <summary>Adds or replaces a part.</summary>
    public void Set(string name, string text) =>
        _parts[name] = new Part(Encoding.UTF8.GetBytes(text)) { IsChanged = true };

    /// <summary>The text of a part that has been changed or set, or else null.</summary>
    public string? NewText(string name) => Require(name) switch
    {
        { IsChanged: false } => null,
        { Document: { } document } => PartMarkup.Of(document),
        Part part => Encoding.UTF8.GetString(part.Bytes),
    };

    public void Remove(string name) => _parts.Remove(name);

    public RowcastException Fault(string message) => RowcastException.InFile("template", message, File);

    public RowcastException Damaged(string why) =>
        Fault($"the template is damaged: {why}; open it in your office program and save it again");

    public RowcastException Encrypted() => Fault("the template is encrypted; save a copy without a password");

    public RowcastException OverLimit(FormattableString excess) =>
        Fault($"{FormattableString.Invariant(excess)}, which is the limit; remove what the report does not need");

    private Part Require(string name) =>
        _parts.GetValueOrDefault(name) ?? throw Damaged($"it lacks the part {VisibleText.Quote(name)}");

    private byte[] Unpack(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw Encrypted();
        }

        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)entry.Length);
        using Stream stream = entry.Open();
        stream.ReadExactly(bytes);
        return Crc32.HashToUInt32(bytes) == entry.Crc32
            ? bytes
            : throw Damaged($"the part {VisibleText.Quote(entry.FullName)} fails its checksum");
    }

    private XDocument Parse(string name, byte[] bytes)
    {
        // SafeXml would drop comments and instructions, which a part keeps. A DOCTYPE has no use here, though old
        // manifests have one.
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            using XmlReader parser =
                ParserNames.Equip(settings, equipped => XmlReader.Create(new MemoryStream(bytes), equipped));
            using var reader = new DepthLimitedReader(
                parser,
                () => OverLimit($"the part {VisibleText.Quote(name)} is nested over {Limits.Nesting:N0} levels deep"));
            return XDocument.Load(reader, LoadOptions.PreserveWhitespace);
        }
        catch (XmlException cause)
            when (cause.Message.StartsWith(XmlFaults.TooManyAttributes, StringComparison.Ordinal))
        {
            throw Fault($"in the part {VisibleText.Quote(name)}, {XmlFaults.TooManyAttributes}");
        }
        catch (XmlException cause)
        {
            throw Damaged($"the part {VisibleText.Quote(name)} is not well-formed XML at line {cause.LineNumber}");
        }
    }

    private sealed class Part(byte[] bytes)
    {
        public byte[] Bytes { get; } = bytes;

        public XDocument? Document { get; set; }

        public bool IsChanged { get; set; }
    }
}
