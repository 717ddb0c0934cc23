namespace Rowcast.Templates;

/// <summary>What to do to a template. Rows and columns count from 0, as the template has them before anything moves.</summary>
/// <param name="Table">The index of the sheet or table to fill.</param>
/// <param name="PatternRow">The row that is repeated for each record. In a sheet it may be one that does not exist yet.</param>
/// <param name="Columns">For each of the template's columns that takes data, the index of the cell that it takes. The rest stay.</param>
/// <param name="Placeholders">Apply it to all of the template's text before the pattern row is compiled.</param>
internal sealed record FillPlan(int Table, int PatternRow, IReadOnlyDictionary<int, int> Columns, Placeholders Placeholders)
{
    /// <summary>
    /// For appending: the pattern row is real data, so it stays as it is and the copies follow it. Otherwise the copies take its place,
    /// and with no data there is one copy, whose cells for data are empty.
    /// </summary>
    public bool KeepsPattern { get; init; }

    /// <summary>The header's row.</summary>
    public int HeaderRow { get; init; }

    /// <summary>Text to put in the header's cells, by column, in place of what they hold.</summary>
    public IReadOnlyDictionary<int, string> NewHeader { get; init; } = new Dictionary<int, string>();

    /// <summary>Whether to delete the filled table's first row, which holds csv2odf's options. All below it moves up.</summary>
    public bool DropsFirstRow { get; init; }

    /// <summary>Which of the rows that stand in the pattern's place, counted from 0, the first record is.</summary>
    public int FirstCopy => KeepsPattern ? 1 : 0;

    /// <summary>How many rows stand where the pattern row stood, after this many records.</summary>
    public long RowsFor(long records) => KeepsPattern ? records + 1 : Math.Max(records, 1);
}
