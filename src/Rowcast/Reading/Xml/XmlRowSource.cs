using System.Text;
using Rowcast.Reading.Bytes;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Xml;

namespace Rowcast.Reading.Xml;

/// <summary>Turns the elements of a document into the cells of rows.</summary>
internal interface IXmlRecords
{
    /// <summary>Adds the next record's cells to the batch and returns its line, or returns null at the end.</summary>
    int? AddNext(RowBatch batch);
}

/// <summary>The rows of one XML input. The sample is the first batch.</summary>
internal sealed class XmlRowSource : IRowSource
{
    /// <summary>Empty cells take no bytes, so a batch's size in bytes does not bound its output.</summary>
    private const int CellsPerBatch = 64 * 1024;

    private readonly TextInput _input;
    private readonly ReadOptions _options;
    private readonly int _source;
    private readonly SafeXml _xml;
    private readonly IXmlRecords _records;
    private readonly RowBatch _first;
    private RowcastException? _fault;
    private bool _gaveFirst;

    /// <summary>
    /// Reads the whole input once, to find the records and all of their columns, unless they are <paramref name="known"/> or a
    /// classic command asks.
    /// </summary>
    public XmlRowSource(
        TextInput input, ReadOptions options, WarningLog log, IReadOnlyList<string> sourceNames, int source, XmlFindings? known = null)
    {
        (_input, _options, _source) = (input, options, source);
        if (options.ClassicXml is { } classic)
        {
            _xml = Open(input.ReadBytes(), isFragment: false);
            _records = new ClassicXmlRecords(_xml, classic, options.MaxRecordSize, log);
        }
        else
        {
            Findings = known ?? Survey(log, isFragment: false);
            _xml = Open(known is null ? input.RereadBytes() : input.ReadBytes(), Findings.IsFragment);
            _records = new XmlRecords(_xml, Findings.Document, Findings.Columns, options);
        }

        string[]? names = Findings?.Columns.Names;
        _first = new RowBatch { SourceNames = sourceNames, Width = names?.Length ?? 0 };
        _gaveFirst = known is not null;
        Fill(_first, known is null ? options.SampleSize : 0);
        names ??= [.. Enumerable.Range(0, _first.Entries.ToArray().Select(row => row.CellCount).DefaultIfEmpty().Max())
            .Select(ColumnNames.ForPosition)];

        // Numbers in XML have a decimal point, as they do between commas.
        Table = new Table(names, _first.Copy()) { HasHeader = options.ClassicXml is null, IsCommaDelimited = true };
    }

    public Table Table { get; }

    /// <summary>Null for a classic command, which makes no survey.</summary>
    public XmlFindings? Findings { get; }

    public Encoding Encoding => _xml.Encoding;

    public static RowcastException TooLong(SafeXml xml, int line, int limit) => RowcastException.InFile(
        "record-too-large", $"the record is longer than the limit of {ByteSize.Format(limit)}{Limits.AdviceOnRecordSize(limit)}", xml.File, line);

    public bool Read(RowBatch batch)
    {
        batch.Clear();
        (batch.SourceNames, batch.Width) = (_first.SourceNames, _first.Width);
        if (_gaveFirst)
        {
            Fill(batch, _options.BatchSize);
        }
        else
        {
            _gaveFirst = true;
            batch.AddCopies(_first);
        }

        return batch.Count > 0 || (_fault is null ? false : throw _fault);
    }

    public void Dispose()
    {
        _xml.Dispose();
        _input.Dispose();
    }

    private SafeXml Open(Stream bytes, bool isFragment) =>
        new(isFragment ? new Fragment(bytes) : bytes, _input.Name, _input.NamedEncoding, _options.MaxRecordSize);

    private XmlFindings Survey(WarningLog log, bool isFragment)
    {
        using SafeXml xml = Open(_input.RereadBytes(), isFragment);
        var survey = new XmlSurvey(xml);
        Shape document;
        try
        {
            document = survey.Run();
        }
        catch (RowcastException) when (survey.IsPastTop && !isFragment)
        {
            using SafeXml wrapped = Open(_input.RereadBytes(), isFragment: true);
            if (!Fragment.StartsWithRows(wrapped))
            {
                throw;
            }

            return Survey(log, isFragment: true);
        }

        var columns = new RecordColumns(new RecordFinder(document, _input.Name, log).Find(_options.Record), _input.Name);
        return new XmlFindings(document, survey.Paths, columns, isFragment);
    }

    /// <summary>A fault is kept until the rows before it have been given.</summary>
    private void Fill(RowBatch batch, int size)
    {
        try
        {
            while (_fault is null && batch.DataLength < size && batch.CellCount + batch.Count < CellsPerBatch)
            {
                int firstCell = batch.CellCount;
                if (_records.AddNext(batch) is not int line)
                {
                    return;
                }

                batch.EndRow(firstCell, line, _source);
            }
        }
        catch (RowcastException fault)
        {
            _fault = fault;
        }
    }
}
