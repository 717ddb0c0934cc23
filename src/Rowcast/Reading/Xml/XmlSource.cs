using Rowcast.Xml;

namespace Rowcast.Reading.Xml;

internal sealed record XmlFindings(Shape Document, int Paths, RecordColumns Columns, bool IsFragment) : Findings
{
    public override int Size => Paths + Columns.Names.Length;

    public override IFileSource Resume(ReaderContext context) => XmlSource.Open(context, known: this);
}

/// <summary>The rows of an XML input, whose records and columns are found by reading all of it once.</summary>
internal sealed class XmlSource : XmlRowSource, IFileSource
{
    private XmlSource(ReaderContext context, SafeXml xml, XmlFindings found, bool takesSample)
        : base(
            context,
            xml,
            new XmlRecords(xml, found.Document, found.Columns, context.Options),
            found.Columns.Names,
            takesSample) => Findings = found;

    public Findings Findings { get; }

    public static string? OwnOption(ReadOptions options) => options.Record is null ? null : "--record";

    public static XmlSource Open(ReaderContext context, XmlFindings? known = null)
    {
        XmlFindings found = known ?? Survey(context, isFragment: false);
        SafeXml xml =
            ParseAs(known is null ? context.Input.Reread() : context.Input.Read(), context, found.IsFragment);
        return new XmlSource(context, xml, found, takesSample: known is null);
    }

    private static SafeXml ParseAs(Stream bytes, ReaderContext context, bool isFragment) =>
        Parse(isFragment ? new Fragment(bytes) : bytes, context);

    private static XmlFindings Survey(ReaderContext context, bool isFragment)
    {
        using SafeXml xml = ParseAs(context.Input.Reread(), context, isFragment);
        var survey = new XmlSurvey(xml);
        Shape document;
        try
        {
            document = survey.Run();
        }
        catch (RowcastException) when (survey.IsPastTop && !isFragment)
        {
            using SafeXml wrapped = ParseAs(context.Input.Reread(), context, isFragment: true);
            if (!Fragment.StartsWithRows(wrapped))
            {
                throw;
            }

            return Survey(context, isFragment: true);
        }

        string file = context.Input.Name;
        var finder = new RecordFinder(document, file, context.Log);
        var columns = new RecordColumns(finder.Find(context.Options.Record), file);
        return new XmlFindings(document, survey.Paths, columns, isFragment);
    }
}
