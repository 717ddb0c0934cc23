namespace Rowcast.Reading.Tables;

/// <summary>What lies above a table.</summary>
/// <param name="TitleLabels">The start of each line, by which a repeat of it is known.</param>
/// <param name="Tables">How many small tables are among those lines. They count when tables are numbered.</param>
internal sealed record Heading(IReadOnlyList<byte[]> TitleLabels, int Tables = 0);

/// <summary>
/// All that a table's sample showed about its rows, with which they can be read without another sample.
/// </summary>
/// <param name="Heading">What lies above the table.</param>
/// <param name="Number">The table's place in the input, from 1.</param>
/// <param name="Profile">What its data is like.</param>
/// <param name="Sums">Which of its first rows add up.</param>
internal sealed record TableLayout(Heading Heading, int Number, TableProfile Profile, SumCheck Sums)
{
    public IReadOnlyList<string> Names { get; init; } = [];

    public RowWidths Widths { get; init; }

    /// <summary>A measure of the memory that it takes.</summary>
    public int Size => Names.Count + Profile.Header.CellCount + Heading.TitleLabels.Count + Sums.Count;
}
