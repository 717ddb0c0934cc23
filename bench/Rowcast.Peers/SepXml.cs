using System.Text;
using System.Xml;
using nietras.SeparatedValues;

namespace Rowcast.Peers;

/// <summary>Sep feeding XmlWriter, with buffered output and no string made for a cell.</summary>
internal static class SepXml
{
    public static void Convert(string file)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(file);
        using var output = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);
        using var xml = XmlWriter.Create(output, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) });
        string[] names = [.. reader.Header.ColNames.Select(name => XmlConvert.EncodeLocalName(name))];
        var text = new char[256];

        xml.WriteStartDocument();
        xml.WriteStartElement("data");
        foreach (var row in reader)
        {
            xml.WriteStartElement("row");
            for (var column = 0; column < names.Length; column++)
            {
                var cell = row[column].Span;
                if (cell.Length > text.Length)
                {
                    text = new char[cell.Length * 2];
                }

                cell.CopyTo(text);
                xml.WriteStartElement(names[column]);
                xml.WriteChars(text, 0, cell.Length);
                xml.WriteEndElement();
            }

            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
    }
}
