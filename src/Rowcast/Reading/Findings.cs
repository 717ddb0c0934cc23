using Rowcast.Reading.Bytes;
using Rowcast.Reading.Scanning;
using Rowcast.Reading.Tables;
using Rowcast.Reading.Xml;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading;

/// <summary>What examining an input showed, so that it can be closed and later read without another examination.</summary>
internal abstract record Findings
{
    /// <summary>A measure of the memory that they take: the number of columns or XML paths.</summary>
    public abstract int Size { get; }

    /// <summary>The rows of the same input, newly opened. Their table has no sample.</summary>
    public abstract IRowSource Resume(TextInput input, ReadOptions options, IReadOnlyList<string> sourceNames, int source);
}

internal sealed record CsvFindings(Dialect Dialect, int SkippedLines, TableLayout Layout) : Findings
{
    public override int Size => Layout.Size;

    public override IRowSource Resume(TextInput input, ReadOptions options, IReadOnlyList<string> sourceNames, int source) =>
        new CsvSource(input, options, new WarningLog(), sourceNames, source, known: this);
}

internal sealed record XmlFindings(Shape Document, int Paths, RecordColumns Columns, bool IsFragment) : Findings
{
    public override int Size => Paths + Columns.Names.Length;

    public override IRowSource Resume(TextInput input, ReadOptions options, IReadOnlyList<string> sourceNames, int source) =>
        new XmlRowSource(input, options, new WarningLog(), sourceNames, source, known: this);
}
