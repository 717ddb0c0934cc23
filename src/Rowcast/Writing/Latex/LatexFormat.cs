using Rowcast.Writing;
using Rowcast.Writing.Latex;

namespace Rowcast;

/// <summary>A LaTeX document that holds one long table, for pdflatex or lualatex.</summary>
public sealed record LatexFormat : OutputFormat
{
    /// <summary>Whether to write only the table, for <c>\input</c> into another document.</summary>
    public bool Fragment { get; init; }

    /// <summary>The text above the table.</summary>
    public string? Caption { get; init; }

    /// <summary>
    /// <c>l</c>, <c>c</c> or <c>r</c> for each column (<c>llr</c>), for all (<c>c</c>), or for some by name
    /// (<c>zip=l,paid=c</c>). By default numbers are on the right and all else on the left.
    /// </summary>
    public string? Align { get; init; }

    /// <summary>Whether the page lies on its side.</summary>
    public bool Landscape { get; init; }

    /// <summary>The size of the type in points, from 5 to 14. By default it is chosen so that the table fits.</summary>
    public int? FontSize { get; init; }

    /// <summary>Whether every other row is shaded.</summary>
    public bool Stripes { get; init; }

    /// <summary>Whether there are rules around every cell.</summary>
    public bool Grid { get; init; }

    /// <summary>The number of rows after which a new table starts on a new page.</summary>
    public int? RowsPerTable { get; init; }

    /// <summary>
    /// Whether cells and names hold TeX, which is not escaped. TeX can read files, so this is only for data that you
    /// trust.
    /// </summary>
    public bool Raw { get; init; }

    internal override bool UsesTypes => true;

    internal override void Validate()
    {
        ColumnAlignments.Validate(Align);
        if (FontSize is < PageLayout.SmallestSize or > PageLayout.LargestSize)
        {
            throw RowcastException.Usage(
                $"--font-size needs a whole number from {PageLayout.SmallestSize} to {PageLayout.LargestSize}");
        }

        if (RowsPerTable < 1)
        {
            throw RowcastException.Usage("--rows-per-table needs a whole number, 1 or more");
        }
    }

    internal override DocumentWriter CreateWriter(WriterContext context)
    {
        int columns = context.Table.Names.Count, most = Stripes
            ? PageLayout.MostStripedColumns
            : PageLayout.MostColumns;
        return columns <= most ? new LatexWriter(this, context) : throw RowcastException.InFile(
            "too-many-columns",
            $"there are {columns} columns, and a LaTeX table{(Stripes ? " with --stripes" : "")} holds at most {most}; "
            + $"choose some with --select",
            context.Table.File,
            context.Table.HeaderLine);
    }
}
