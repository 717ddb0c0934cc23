using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Templates.Formulas;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>
/// An element that stands for <paramref name="Count"/> equal rows, cells or columns, of which the first has the index
/// <paramref name="Start"/>.
/// </summary>
internal readonly record struct Run(XElement Element, int Start, int Count)
{
    public int End => Start + Count;

    public bool Overlaps(int start, int end) => Start < end && start < End;
}

/// <summary>Finds a sheet's rows and cells by position. Repeats are counted and split, but never expanded.</summary>
internal static class SheetGrid
{
    public static void SetRepeats(XElement element, XName attribute, long count) =>
        element.SetAttributeValue(attribute, count > 1 ? count : null);

    public static IEnumerable<Run> Rows(XElement sheet) => Runs(OdfTable.Rows(sheet), OdfTable.RowsRepeated);

    public static IEnumerable<Run> Columns(XElement sheet) => Runs(OdfTable.Columns(sheet), OdfTable.ColumnsRepeated);

    public static IEnumerable<Run> Cells(XElement row) => Runs(OdfTable.Cells(row), OdfTable.ColumnsRepeated);

    /// <summary>The element of this row alone. It is made if the sheet ends before it.</summary>
    public static XElement RowAt(XElement sheet, int index)
    {
        Run last = Rows(sheet).LastOrDefault();
        if (last.End <= index)
        {
            var added = new XElement(
                OdfTable.Row, new XAttribute(OdfTable.RowsRepeated, index + 1 - last.End), new XElement(OdfTable.Cell));
            XElement? before = (last.Element ?? Columns(sheet).LastOrDefault().Element)?.AncestorsAndSelf()
                .First(element => element.Parent == sheet);
            (before is null ? sheet.Add : (Action<object>)before.AddAfterSelf)(added);
        }

        return Isolate(Rows(sheet), index, index + 1, OdfTable.RowsRepeated)[0];
    }

    /// <summary>The elements of these rows, split from those outside them.</summary>
    public static List<XElement> RowsIn(XElement sheet, RowRange range) =>
        range.Count == 0 ? [] : Isolate(Rows(sheet), range.Start, range.End, OdfTable.RowsRepeated);

    /// <summary>The element of this cell alone. It is made if the row ends before it.</summary>
    public static XElement CellAt(XElement row, int column)
    {
        if (Cells(row).LastOrDefault().End is int end && end <= column)
        {
            row.Add(new XElement(OdfTable.Cell, new XAttribute(OdfTable.ColumnsRepeated, column + 1 - end)));
        }

        return CellsIn(row, column, column + 1)[0];
    }

    /// <summary>What <see cref="CellAt"/> gives for each of these columns, in one pass over the row.</summary>
    public static Dictionary<int, XElement> CellsAt(XElement row, IEnumerable<int> columns)
    {
        int[] wanted = [.. columns.Distinct().Order()];
        if (wanted is [.., int last])
        {
            CellAt(row, last);
        }

        return IsolateEach(Cells(row), wanted);
    }

    /// <summary>
    /// The element of each of these columns alone. They are made if the sheet's list of columns ends before them.
    /// </summary>
    public static Dictionary<int, XElement> ColumnsAt(XElement sheet, IEnumerable<int> columns)
    {
        int[] wanted = [.. columns.Distinct().Order()];
        if (Columns(sheet).LastOrDefault().End is int end && wanted is [.., int last] && end <= last)
        {
            Rows(sheet).First().Element.AncestorsAndSelf().First(element => element.Parent == sheet)
                .AddBeforeSelf(new XElement(OdfTable.Column, new XAttribute(OdfTable.ColumnsRepeated, last + 1 - end)));
        }

        return IsolateEach(Columns(sheet), wanted);
    }

    /// <summary>The row's cells in these columns, split from those outside them.</summary>
    public static List<XElement> CellsIn(XElement row, int start, int end) =>
        Isolate(Cells(row), start, end, OdfTable.ColumnsRepeated);

    /// <summary>The sheet's cells in a rectangle, split from those outside it.</summary>
    public static List<XElement> CellsIn(XElement sheet, int top, int bottom, int left, int right) =>
        [.. Isolate(Rows(sheet), top, bottom, OdfTable.RowsRepeated).SelectMany(row => CellsIn(row, left, right))];

    /// <summary>Removes a cell's value and text, and leaves its notes and shapes.</summary>
    public static void Empty(XElement cell)
    {
        cell.Attributes().Where(OdfValues.IsValueAttribute).Remove();
        cell.Nodes().Where(node => node is not XElement element || OdfParagraphs.IsParagraph(element)).Remove();
    }

    /// <summary>Whether a cell has nothing but formatting.</summary>
    public static bool IsBlank(XElement cell) =>
        cell.Name == OdfTable.Cell && !cell.HasElements
            && !cell.Attributes()
                .Any(attribute => attribute.Name == OdfTable.Formula || OdfValues.IsValueAttribute(attribute));

    private static IEnumerable<Run> Runs(IEnumerable<XElement> elements, XName repeats)
    {
        int start = 0;
        foreach (XElement element in elements)
        {
            var run = new Run(element, start, OdfTable.Count(element, repeats));
            yield return run;
            start = Math.Min(run.End, OdfTable.Farthest);
        }
    }

    /// <summary>
    /// Splits runs of cells or columns at each of these columns, which are in order and within the runs.
    /// </summary>
    private static Dictionary<int, XElement> IsolateEach(IEnumerable<Run> runs, int[] columns)
    {
        Dictionary<int, XElement> isolated = [];
        var ahead = new Queue<Run>(runs);
        Run run = default;
        foreach (int column in columns)
        {
            while (run.End <= column)
            {
                run = ahead.Dequeue();
            }

            XElement own = isolated[column] = Isolate([run], column, column + 1, OdfTable.ColumnsRepeated)[0];
            run = run.End > column + 1 ? new Run((XElement)own.NextNode!, column + 1, run.End - column - 1) : run;
        }

        return isolated;
    }

    private static List<XElement> Isolate(IEnumerable<Run> runs, int start, int end, XName repeats)
    {
        List<Run> inside = [.. runs.TakeWhile(run => run.Start < end).Where(run => run.End > start)];
        foreach (Run run in inside)
        {
            if (run.Start < start)
            {
                run.Element.AddBeforeSelf(Copy(run.Element, start - run.Start));
            }

            if (run.End > end)
            {
                run.Element.AddAfterSelf(Copy(run.Element, run.End - end));
            }

            SetRepeats(run.Element, repeats, Math.Min(run.End, end) - Math.Max(run.Start, start));
        }

        return inside.ConvertAll(run => run.Element);

        XElement Copy(XElement element, int count)
        {
            var copy = new XElement(element);
            SetRepeats(copy, repeats, count);
            return copy;
        }
    }
}
