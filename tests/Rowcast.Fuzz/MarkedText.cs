using System.Text;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Templates;
using Rowcast.Templates.Engine;
using Rowcast.Values;
using Rowcast.Writing;

namespace Rowcast.Fuzz;

/// <summary>Shows what a text with marks becomes, by filling a template that has nothing else.</summary>
internal static class MarkedText
{
    /// <summary>Marks for text that may hold any character.</summary>
    public static Marks NewMarks() => new("\0mark\0");

    /// <summary>The text in each copy of a pattern that becomes so many rows, and whether they were counted first.</summary>
    public static (string[] Copies, bool NeedsRowCount) Fill(string marked, Marks marks, int rows)
    {
        const string Between = "\0copy\0";
        (string start, string end) = marks.Pattern(PlanOfOneColumn());
        var template = new CompiledTemplate(
            [CompiledPart.Of("text", start + marked + Between + end, marks)], isPackage: false, [], []);
        byte[] filled = Fill(template, rows);
        return (Encoding.UTF8.GetString(filled).Split(Between)[..^1], template.NeedsRowCount);
    }

    /// <summary>A plan for records of one cell, which puts that nowhere.</summary>
    public static TablePlan PlanOfOneColumn()
    {
        var table = new Table(["a"], new RowBatch { SourceNames = ["in.csv"] });
        var run = new RunContext(new WarningLog());
        var context = new TableContext(table, new ColumnTypes(table, new TypeOptions()), run);
        return new TablePlan(context, 0, 0, new Dictionary<int, int>());
    }

    /// <summary>Fills a template with so many records of one cell.</summary>
    public static byte[] Fill(CompiledTemplate template, int records, Action<Diagnostic>? onWarning = null)
    {
        string text = "a\n" + string.Concat(Enumerable.Repeat("1\n", records));
        using var csv = new MemoryStream(Encoding.UTF8.GetBytes(text));
        using var output = new MemoryStream();
        Converter.Convert(csv, output, new Compiled(template), new ConversionOptions { OnWarning = onWarning });
        return output.ToArray();
    }

    private sealed record Compiled(CompiledTemplate Template) : OutputFormat
    {
        internal override DocumentWriter CreateWriter(WriterContext context) => Template.CreateWriter(context);
    }
}
