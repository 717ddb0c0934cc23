using Rowcast.Reading;
using Rowcast.Reading.Xml;
using Rowcast.Rows;
using Rowcast.Xml;

namespace Rowcast.Classic.Common;

/// <summary>
/// XML as the classic commands read it: in one pass, without a header, each row holding the values that its element
/// happens to have. A path is one or more names joined by <c>@</c>, and matches the elements whose own path ends that
/// way.
/// </summary>
internal sealed record ClassicXmlReading : ClassicReading
{
    /// <summary>The paths of the elements that become rows.</summary>
    public required IReadOnlyList<string> Records { get; init; }

    /// <summary>The paths of the elements that are left out, with all that they hold.</summary>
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

    /// <summary>
    /// For xml2csv: each child of a record is one cell, holding all the text inside it exactly as it is.
    /// </summary>
    public bool ChildrenAreCells { get; init; }

    protected override bool Unpacks => true;

    protected override IRowSource Open(ReaderContext context)
    {
        SafeXml xml = XmlRowSource.Parse(context.Input.Read(), context);
        var records = new ClassicXmlRecords(xml, this, context.Options.MaxRecordSize, context.Log);
        return new XmlRowSource(context, xml, records, names: null, takesSample: true);
    }
}
