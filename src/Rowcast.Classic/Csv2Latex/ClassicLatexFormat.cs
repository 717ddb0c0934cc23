using Rowcast.Writing;

namespace Rowcast.Classic.Csv2Latex;

/// <summary>
/// The document that csv2latex writes. The input has no header: its first row is a row like the others.
/// </summary>
internal sealed record ClassicLatexFormat : OutputFormat
{
    public const int HighestReduction = 4;
    public const int UsualRowsPerTable = 40;

    /// <summary>The most cells in any row, from a <see cref="TableMeasure"/>.</summary>
    public int Columns { get; init; }

    /// <summary>Whether to write only the tables, for another document to include.</summary>
    public bool Fragment { get; init; }

    /// <summary>Whether to write one longtable, and not a series of tabulars.</summary>
    public bool LongTable { get; init; }

    /// <summary>Whether the cells hold TeX.</summary>
    public bool Raw { get; init; }

    /// <summary>The rows in each tabular; 0 for as many as fit on a page.</summary>
    public int RowsPerTable { get; init; } = UsualRowsPerTable;

    /// <summary><c>l</c>, <c>c</c> or <c>r</c>.</summary>
    public char Alignment { get; init; } = 'l';

    /// <summary>The gray of every other row, from 0 to 1, as it is to be written.</summary>
    public string? Gray { get; init; }

    /// <summary>How far to shrink the type and the padding, from 0 to <see cref="HighestReduction"/>.</summary>
    public int Reduction { get; init; }

    public bool RepeatsHeader { get; init; }

    public bool HorizontalRules { get; init; } = true;

    public bool VerticalRules { get; init; } = true;

    public bool Landscape { get; init; }

    /// <summary>In points; 0 for the class's own.</summary>
    public int FontSize { get; init; }

    /// <summary>
    /// Whether each row's cells end in a carriage return, which csv2latex passes on from CRLF input and TeX reads as a
    /// space.
    /// </summary>
    public bool CarriageReturns { get; init; }

    /// <summary>
    /// The number, from 0, of a last row that has no line end. csv2latex lets the end of the table end it.
    /// </summary>
    public long? UnendedRow { get; init; }

    internal override DocumentWriter CreateWriter(WriterContext context) => new ClassicLatexWriter(this, context);
}
