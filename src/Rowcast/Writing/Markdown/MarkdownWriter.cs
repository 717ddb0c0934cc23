using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Writing.Html;

namespace Rowcast.Writing.Markdown;

/// <summary>Writes <see cref="MarkdownFormat"/>.</summary>
internal sealed class MarkdownWriter(WriterContext context) : TextDocumentWriter(context)
{
    private static readonly CellMarkup Markup = new("| ", " ", empty: "| ");

    private readonly RowTemplate _template = new(MarkdownEscaper.Instance, context.Table.Names.Count, _ => Markup);

    /// <summary>A renderer drops the cells past the header's last.</summary>
    public override BatchHandler CreateHandler() => ExtraCells.JoinBefore(base.CreateHandler(), Table.Names.Count);

    protected override void WriteHead(OutputBuffer output)
    {
        if (Table.Names.Count == 0)
        {
            return;
        }

        // The syntax has no table without a header, but the header may be blank.
        WriteLine(column => Table.HasHeader ? $"| {MarkdownEscaper.Instance.EscapeName(Context, column)} " : "| ");
        WriteLine(column => Context.Types[column].LooksNumeric ? "| ---: " : "| --- ");

        void WriteLine(Func<int, string> cell) =>
            output.Write(string.Concat(Enumerable.Range(0, Table.Names.Count).Select(cell)) + "|\n");
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < row.Count; column++)
        {
            if (!_template.WriteCell(row, column, output))
            {
                HtmlEscaper.WarnOfReplacement(row, Table.NameOf(column));
            }
        }

        output.Write("|\n"u8);
    }
}
