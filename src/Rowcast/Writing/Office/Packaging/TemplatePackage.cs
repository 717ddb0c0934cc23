using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Rowcast.Rows;

namespace Rowcast.Writing.Office.Packaging;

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
            if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.TemplateSize || archive.Entries.Count > Limits.TemplateParts)
            {
                throw Fault($"the template is over {ByteSize.Format(Limits.TemplateSize)} unpacked or has over {Limits.TemplateParts} parts, which are the limits");
            }

            // Some programs write a part twice, and readers take the later one.
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                _parts[entry.FullName.Replace('\\', '/')] = new Part(Unpack(entry));
            }
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged("it cannot be unpacked");
        }
    }

    /// <summary>The template's name in messages.</summary>
    public string File { get; }

    /// <summary>In the template's order, without a leading slash.</summary>
    public IEnumerable<string> Names => _parts.Keys;

    /// <summary>Unpacks one part of a package that is known to be sound.</summary>
    public static void CopyPart(MemoryStream zip, string name, Stream output)
    {
        using var archive = new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true);
        using Stream part = archive.Entries.Last(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)).Open();
        part.CopyTo(output);
    }

    public bool Has(string name) => _parts.ContainsKey(name);

    /// <summary>The part as the template has it.</summary>
    public byte[] Bytes(string name) => Require(name).Bytes;

    /// <summary>The part's XML, with its white space. Each call gives the same document; if it is changed, the part is written from it.</summary>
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
    public void Set(string name, string text) => _parts[name] = new Part(Encoding.UTF8.GetBytes(text));

    public void Remove(string name) => _parts.Remove(name);

    /// <summary>Writes one part. OpenDocument's <c>mimetype</c> must be written first.</summary>
    public void Write(PackageWriter writer, string name)
    {
        Part part = Require(name);
        if (name == "mimetype")
        {
            writer.AddStored(name, part.Bytes);
        }
        else
        {
            writer.Add(name, part.IsChanged ? Encoding.UTF8.GetBytes(XmlSlots.Serialise(part.Document!)) : part.Bytes);
        }
    }

    /// <summary>Writes every part but those that have been written already.</summary>
    public void WriteAllBut(PackageWriter writer, params string[] written)
    {
        foreach (string name in Names.Except(written, StringComparer.OrdinalIgnoreCase))
        {
            Write(writer, name);
        }
    }

    public RowcastException Fault(string message) => RowcastException.InFile("template", message, File);

    public RowcastException Damaged(string why) => Fault($"the template is damaged: {why}; open it in your office program and save it again");

    private Part Require(string name) => _parts.GetValueOrDefault(name) ?? throw Damaged($"it lacks the part {VisibleText.Quote(name)}");

    private byte[] Unpack(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw Fault("the template is encrypted; save a copy without a password");
        }

        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)entry.Length);
        using Stream stream = entry.Open();
        stream.ReadExactly(bytes);
        return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : throw Damaged($"the part {VisibleText.Quote(entry.FullName)} fails its checksum");
    }

    private XDocument Parse(string name, byte[] bytes)
    {
        // A DOCTYPE has no use in these formats, though old manifests have one.
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            using (var scan = XmlReader.Create(new MemoryStream(bytes), settings))
            {
                while (scan.Read())
                {
                    if (scan.Depth > Limits.Nesting)
                    {
                        throw Fault($"the part {VisibleText.Quote(name)} is nested over {Limits.Nesting} levels deep, which is the limit");
                    }
                }
            }

            using var reader = XmlReader.Create(new MemoryStream(bytes), settings);
            return XDocument.Load(reader, LoadOptions.PreserveWhitespace);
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
