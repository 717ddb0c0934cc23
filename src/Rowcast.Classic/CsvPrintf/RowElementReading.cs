using System.Xml;
using Rowcast.Classic.Common;
using Rowcast.Reading;
using Rowcast.Reading.Xml;
using Rowcast.Rows;
using Rowcast.Xml;

namespace Rowcast.Classic.CsvPrintf;

/// <summary>Each <c>row</c> element is a row, and each child of it a cell with all its text exactly as it is.</summary>
internal sealed record RowElementReading : ClassicReading
{
    private const string RowName = "row";

    protected override bool Unpacks => true;

    protected override IRowSource Open(ReaderContext context)
    {
        SafeXml xml = XmlRowSource.Parse(context.Input.Read(), context);
        return new XmlRowSource(context, xml, new Records(xml, context), names: null, takesSample: true);
    }

    private sealed class Records(SafeXml xml, ReaderContext context) : ClassicXmlRecords(xml, context)
    {
        protected override IEnumerable<string> RecordNames => [RowName];

        private XmlReader Node => Xml.Node;

        protected override bool TryAdd(RowBatch batch)
        {
            while (Xml.Read())
            {
                if (Node.NodeType != XmlNodeType.Element)
                {
                    continue;
                }

                HasContent |= Node.Depth > 0;
                if (Node.Name == RowName)
                {
                    Line = Xml.Line;
                    AddChildren(batch);
                    return true;
                }
            }

            return false;
        }

        private void AddChildren(RowBatch batch)
        {
            bool isEmpty = Node.IsEmptyElement;
            while (!isEmpty && Xml.Read() && Node.NodeType != XmlNodeType.EndElement)
            {
                if (Node.NodeType == XmlNodeType.Element)
                {
                    GatherAllText();
                    AddCell(batch, Text.Written);
                }
            }
        }

        private void GatherAllText()
        {
            (int depth, bool isEmpty) = (Node.Depth, Node.IsEmptyElement);
            Text.Clear();
            while (!isEmpty && Xml.Read() && Node.Depth > depth)
            {
                if (Xml.IsText)
                {
                    GatherText();
                }
            }
        }
    }
}
