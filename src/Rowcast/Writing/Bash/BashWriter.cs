using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Bash;

/// <summary>Writes <see cref="BashFormat"/>.</summary>
internal sealed class BashWriter : TextDocumentWriter
{
    public const string ArrayName = "ROW";

    private readonly BashFormat _format;
    private readonly ShellQuoter _quoter;
    private readonly RowTemplate _template;
    private readonly Literal _rowStart;
    private readonly Literal _rowEnd;

    /// <summary>Every column is set on every row, or a loop would keep a value from the row before.</summary>
    private readonly int _fewestCells;

    public BashWriter(BashFormat format, WriterContext context)
        : base(context)
    {
        _format = format;
        _quoter = IsClassic ? new AnsiQuoter() : new PosixQuoter();
        _fewestCells = IsClassic || format.Arrays ? 0 : Table.Names.Count;
        Func<int, string?> nameOf = format.Arrays ? _ => null : format.ClassicNaming?.Invoke(Table) ?? NameColumns();
        _template = new RowTemplate(
            _quoter.InPlainQuotes, Table.Names.Count, column => format.Arrays ? new CellMarkup(" '", "'") : Assignment(column, nameOf(column)));
        _rowStart = new Literal(format.Arrays ? $"{format.Prefix}{ArrayName}=(" : "");
        _rowEnd = new Literal(format.Arrays ? " )\n" : "\n");
    }

    private bool IsClassic => _format.ClassicNaming is not null;

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        output.Write(_rowStart);
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < Math.Max(row.Count, _fewestCells); column++)
        {
            CellMarkup markup = _template[column];
            if (markup == CellMarkup.Omitted)
            {
                continue;
            }

            // The markup has plain quotes, and this cell may need the other kind.
            output.Write(markup.Open.Span[..^1]);
            if (!_quoter.Write(row[column], output))
            {
                row.Warn(WarningLog.UnwritableCode, Table.NameOf(column), $"a NUL, which a bash variable cannot hold, became U+FFFD");
            }

            output.Write(markup.Close.Span[1..]);
        }

        output.Write(_rowEnd);
    }

    private bool IsReserved(string name) =>
        BashNames.IsReserved(name) || (!IsClassic && BashNames.IsReservedElsewhere(name));

    private CellMarkup Assignment(int column, string? name)
    {
        if (name is not null && IsReserved(name))
        {
            // A name past the last column is met on a worker, and its prefix has been warned of already.
            if (column < Table.Names.Count)
            {
                Context.WarnOfHeader(
                    "reserved-name",
                    $"left out, since setting {name} changes how the shell or other programs run; "
                        + $"{(IsClassic ? "-p" : "--prefix")} gives it another name",
                    column);
            }

            return CellMarkup.Omitted;
        }

        return name is null ? CellMarkup.Omitted : new CellMarkup($"{(column == 0 ? "" : " ")}{name}='", IsClassic ? "';" : "'");
    }

    /// <summary>A name with no ASCII letter or digit would be all underscores, so it goes by its position.</summary>
    private Func<int, string?> NameColumns() => Context.NameColumns(
        "a variable",
        (name, column) => BashNames.MakeValid(_format.Prefix + (name.Any(char.IsAsciiLetterOrDigit) ? name : ColumnNames.ForPosition(column))),
        _format.Prefix);
}
