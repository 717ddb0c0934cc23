using Rowcast.Reading.Bytes;
using Rowcast.Reading.Sniffing;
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
internal class XmlRowSource : IRowSource
{
    /// <summary>Empty cells take no bytes, so a batch's size in bytes does not bound its output.</summary>
    private const int CellsPerBatch = 64 * 1024;

    private readonly InputBytes _input;
    private readonly ReadOptions _options;
    private readonly int _source;
    private readonly SafeXml _xml;
    private readonly IXmlRecords _records;
    private readonly RowBatch _first;
    private RowcastException? _fault;
    private bool _gaveFirst;

    /// <summary>Without <paramref name="names"/>, the columns go by position.</summary>
    public XmlRowSource(ReaderContext context, SafeXml xml, IXmlRecords records, string[]? names, bool takesSample)
    {
        (_input, _options, _source, _xml, _records) = (context.Input, context.Options, context.Source, xml, records);
        _first = new RowBatch { SourceNames = context.SourceNames, Width = names?.Length ?? 0 };
        _gaveFirst = !takesSample;
        Fill(_first, takesSample ? _options.SampleSize : 0);
        int longest = _first.Entries.ToArray().Select(row => row.CellCount).DefaultIfEmpty().Max();

        // Numbers in XML have a decimal point, as they do between commas.
        Table = new Table(names ?? [.. Enumerable.Range(0, longest).Select(ColumnNames.ForPosition)], _first.Copy())
        {
            HasHeader = names is not null,
            IsCommaDelimited = true,
        };
    }

    public Table Table { get; }

    public string EncodingName => EncodingNames.Of(_xml.Encoding);

    public static SafeXml Parse(Stream bytes, ReaderContext context, bool requiresPrefixes = true) => new(
        bytes,
        context.Input.Name,
        context.Options.FindEncoding(),
        context.Options.MaxRecordSize,
        requiresPrefixes: requiresPrefixes);

    public static RowcastException TooLong(SafeXml xml, int line, int limit) => RowcastException.InFile(
        "record-too-large",
        $"the record is longer than the limit of {ByteSize.Format(limit)}{Limits.AdviceOnRecordSize(limit)}",
        xml.File,
        line);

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
        (_records as IDisposable)?.Dispose();
        _xml.Dispose();
        _input.Dispose();
        GC.SuppressFinalize(this);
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
