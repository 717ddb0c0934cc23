using Rowcast.Classic.Common;
using Rowcast.Reading;
using Rowcast.Reading.Xml;
using Rowcast.Rows;
using Rowcast.Xml;

namespace Rowcast.Classic.CsvFix.Xml;

/// <summary>
/// XML as <c>from_xml</c> reads it. A row has the values of each element around its record, outermost first, and then
/// the record's. An element's values are its attributes, its texts and its children's values; one around the record
/// leaves out the children that have the name of the next on the way down. A path is one or more names joined by
/// <c>@</c>, and matches the elements whose own path ends that way.
/// </summary>
internal sealed record FromXmlReading : ClassicReading
{
    /// <summary>The paths of the elements that become rows.</summary>
    public required IReadOnlyList<string> Records { get; init; }

    /// <summary>The paths of the elements that give no values. Records inside them still do.</summary>
    public IReadOnlyList<string> Excluded { get; init; } = [];

    /// <summary>Whether to leave out what the elements around a record hold.</summary>
    public bool NoParent { get; init; }

    /// <summary>Whether to leave out the elements inside a record.</summary>
    public bool NoChildren { get; init; }

    public bool NoAttributes { get; init; }

    /// <summary>Whether each row starts with its element's whole path.</summary>
    public bool InsertPath { get; init; }

    /// <summary>What stands between the lines of a text.</summary>
    public string LineJoiner { get; init; } = " ";

    protected override bool Unpacks => true;

    protected override IRowSource Open(ReaderContext context)
    {
        SafeXml xml = XmlRowSource.Parse(context.Input.Read(), context, requiresPrefixes: false);
        return new XmlRowSource(context, xml, new FromXmlRecords(xml, this, context), names: null, takesSample: true);
    }
}
