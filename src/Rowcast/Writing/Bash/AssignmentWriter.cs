using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Bash;

/// <summary>How rows become a shell's assignments.</summary>
/// <param name="Quoter">Writes the values.</param>
/// <param name="IsReserved">Whether a name must not be set from data.</param>
/// <param name="PrefixOption">The option that gives variables other names.</param>
internal sealed record AssignmentStyle(ShellQuoter Quoter, Func<string, bool> IsReserved, string PrefixOption)
{
    /// <summary>What follows each assignment.</summary>
    public string Terminator { get; init; } = "";

    /// <summary>A row with fewer cells sets so many variables all the same.</summary>
    public int FewestCells { get; init; }
}

/// <summary>Writes a line for each row: an assignment for each cell, or one of an array.</summary>
internal sealed class AssignmentWriter : TextDocumentWriter
{
    public const string ArrayName = "ROW";

    private readonly AssignmentStyle _style;
    private readonly RowTemplate _template;
    private readonly Literal _rowStart;
    private readonly Literal _rowEnd;

    /// <summary><paramref name="nameOf"/> gives each cell's variable, or null to leave the cell out.</summary>
    public AssignmentWriter(AssignmentStyle style, Func<int, string?> nameOf, WriterContext context)
        : base(context)
    {
        (_style, _rowStart, _rowEnd) = (style, new Literal(""), new Literal("\n"));
        _template = new RowTemplate(
            style.Quoter.InPlainQuotes, Table.Names.Count, column => Assignment(column, nameOf(column)));
    }

    public AssignmentWriter(AssignmentStyle style, string array, WriterContext context)
        : base(context)
    {
        (_style, _rowStart, _rowEnd) = (style, new Literal($"{array}=("), new Literal(" )\n"));
        _template = new RowTemplate(style.Quoter.InPlainQuotes, Table.Names.Count, _ => new CellMarkup(" '", "'"));
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        output.Write(_rowStart);
        int cells = Math.Max(row.Count, _style.FewestCells);
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < cells; column++)
        {
            CellMarkup markup = _template[column];
            if (markup == CellMarkup.Omitted)
            {
                continue;
            }

            // The markup has plain quotes, and this cell may need the other kind.
            output.Write(markup.Open.Span[..^1]);
            if (!_style.Quoter.Write(row[column], output))
            {
                row.Warn(
                    WarningLog.UnwritableCode,
                    Table.NameOf(column),
                    $"a NUL, which a bash variable cannot hold, became U+FFFD");
            }

            output.Write(markup.Close.Span[1..]);
        }

        output.Write(_rowEnd);
    }

    private CellMarkup Assignment(int column, string? name)
    {
        if (name is null)
        {
            return CellMarkup.Omitted;
        }

        if (!_style.IsReserved(name))
        {
            return new CellMarkup($"{(column == 0 ? "" : " ")}{name}='", $"'{_style.Terminator}");
        }

        // A name past the last column is met on a worker, and its prefix has been warned of already.
        if (column < Table.Names.Count)
        {
            Context.WarnOfHeader(
                "reserved-name",
                $"left out, since setting {name} changes how the shell or other programs run; "
                + $"{_style.PrefixOption} gives it another name",
                column);
        }

        return CellMarkup.Omitted;
    }
}
