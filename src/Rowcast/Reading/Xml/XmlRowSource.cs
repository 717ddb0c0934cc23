using System.Text;
using Rowcast.Reading.Bytes;
using Rowcast.Rows;
using Rowcast.Rows.Xml;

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

    /// <summary>Unless a classic command asks, reads the whole input once, to find the records and all of their columns.</summary>
    public XmlRowSource(TextInput input, ReadOptions options, WarningLog log, IReadOnlyList<string> sourceNames, int source)
    {
        (_input, _options, _source) = (input, options, source);
        string[]? names = null;
        if (options.ClassicXml is { } classic)
        {
            _xml = Open(input.ReadBytes());
            _records = new ClassicXmlRecords(_xml, classic, options.MaxRecordSize, log);
        }
        else
        {
            using SafeXml surveyed = Open(input.RereadBytes());
            Shape document = new XmlSurvey(surveyed).Run();
            var columns = new RecordColumns(new RecordFinder(document, input.Name, log).Find(options.Record), input.Name);
            names = columns.Names;
            RecordPaths = [.. columns.Paths.Select(shape => shape.Path)];
            _xml = Open(input.RereadBytes());
            _records = new XmlRecords(_xml, document, columns, options);
        }

        _first = new RowBatch { SourceNames = sourceNames, Width = names?.Length ?? 0 };
        Fill(_first, options.SampleSize);
        names ??= [.. Enumerable.Range(0, _first.Entries.ToArray().Select(row => row.CellCount).DefaultIfEmpty().Max())
            .Select(ColumnNames.ForPosition)];

        // Numbers in XML have a decimal point, as they do between commas.
        Table = new Table(names, _first.Copy()) { HasHeader = options.ClassicXml is null, IsCommaDelimited = true };
    }

    public Table Table { get; }

    /// <summary>The paths of the elements that are rows.</summary>
    public IReadOnlyList<string> RecordPaths { get; } = [];

    public Encoding Encoding => _xml.Encoding;

    public static RowcastException TooLong(SafeXml xml, int line, int limit) =>
        RowcastException.InFile(
            "record-too-large", $"the record is longer than the limit of {ByteSize.Format(limit)}; --max-record-size raises it", xml.File, line);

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

    private SafeXml Open(Stream bytes) => new(bytes, _input.Name, _input.NamedEncoding, _options.MaxRecordSize);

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
