using Rowcast.Office;
using Rowcast.Running.Spooling;

namespace Rowcast.Writing.Office;

/// <summary>A fresh workbook of either kind: a sheet for each part, and then one for each further table.</summary>
/// <param name="brief">Its tables, which its sheets number from 0, the main one first.</param>
/// <param name="firstSheet">The name that the user gave.</param>
/// <param name="output">Where it goes.</param>
internal abstract class FreshBook(DocumentBrief brief, string firstSheet, Stream output) : IVolume
{
    public PackageWriter Package { get; } = new(output);

    public SheetNames Names { get; } = new(firstSheet, brief.Others);

    public static TableContext[] TablesOf(DocumentBrief brief) =>
        [brief.Data, .. brief.Others.Select(other => other.Data)];

    public DocumentWriter Add(WriterContext context, Chapter chapter)
    {
        FreshSheet sheet = CreateSheet(context, table: 0, Names.For(chapter, context.Log));
        sheet.Before = chapter.Number == 0 ? Begin : null;
        sheet.After = chapter.IsLast ? () => Finish(context) : null;
        return sheet;
    }

    public void Dispose()
    {
    }

    protected abstract void Begin();

    protected abstract FreshSheet CreateSheet(WriterContext context, int table, string name);

    protected abstract void End();

    private void Finish(WriterContext last)
    {
        foreach ((int index, (string name, TableContext data, CountedSource kept)) in brief.Others.Index())
        {
            using CountedSource rows = kept.Again();
            WriterContext context = last with { Table = data.Table, Types = data.Types, Run = last.Run.Silent() };
            using FreshSheet sheet = CreateSheet(context, index + 1, name);
            sheet.End(sheet.WriteRows(rows, context.Run));
        }

        End();
    }
}
