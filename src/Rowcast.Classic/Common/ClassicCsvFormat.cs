using Rowcast.Writing;

namespace Rowcast.Classic.Common;

/// <summary>
/// CSV as the classic commands write it: each row has just its own cells, and the columns' names are left out.
/// </summary>
internal sealed record ClassicCsvFormat : OutputFormat
{
    public char Delimiter { get; init; } = ',';

    public bool QuotesAll { get; init; }

    /// <summary>The columns, from 0, whose cells are always quoted.</summary>
    public IReadOnlyCollection<int> QuotedColumns { get; init; } = [];

    /// <summary>Whether other cells are quoted if they need it. If not, they get a warning.</summary>
    public bool QuotesAsNeeded { get; init; } = true;

    /// <summary>A first line, written as it is.</summary>
    public string? HeaderLine { get; init; }

    /// <summary>Whether the input's header comes before the rows, quoted only where it must be.</summary>
    public bool RepeatsHeader { get; init; }

    internal override DocumentWriter CreateWriter(WriterContext context) => new ClassicCsvWriter(this, context);
}
