using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>An input's rows just as they stand, from the first table's header on.</summary>
internal interface IRecords
{
    string Name { get; }

    IReadOnlyList<string> SourceNames { get; }

    /// <inheritdoc cref="Table.IsCommaDelimited"/>
    bool IsCommaDelimited { get; }

    /// <summary>Names a column in a message.</summary>
    Func<int, string?> NameOf { set; }

    /// <summary>Whether a read would end soon, which on a live pipe it may not.</summary>
    bool IsReady();

    /// <summary>Like <see cref="IRowSource.Read"/>, with at most this many rows.</summary>
    bool Read(RowBatch batch, int maxRows);

    /// <summary>Adds a copy of the coming rows to a batch, if it has a quicker way than to read them.</summary>
    bool TrySample(RowBatch sample, out bool isWhole);

    /// <summary>Whether a row holds nothing, as against spaces that were meant. Any thread may ask.</summary>
    bool IsEmpty(RowBatch batch, int index);

    /// <summary>Says that it has neither a header nor a row.</summary>
    void ReportEmpty(WarningLog log);
}
