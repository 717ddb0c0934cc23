using System.Xml.Linq;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>What floats over a sheet: pictures, charts, shapes and controls.</summary>
internal static class Drawings
{
    /// <summary>
    /// Moves each object with its top edge. It keeps its size: a chart beside the table would
    /// otherwise be as tall as the data. One that is set not to move with cells stays.
    /// </summary>
    public static void MoveAnchors(XElement root, SheetMove move)
    {
        foreach (XElement anchor in root.All("twoCellAnchor", "oneCellAnchor")
            .Where(anchor => (string?)anchor.Attribute("editAs") != "absolute"))
        {
            XElement[] rows =
                [.. anchor.Children("from").Concat(anchor.Children("to")).SelectMany(corner => corner.Children("row"))];
            int? top = PartXml.Number(rows.FirstOrDefault()?.Value);
            Array.ForEach(rows, row => row.Change(text => move.Beside(text, top)));
        }
    }

    /// <summary>Follows the cells that a shape, a linked picture or a control shows or sets.</summary>
    public static void MoveLinks(XElement root, SheetMove move)
    {
        foreach (XElement element in root.DescendantsAndSelf())
        {
            foreach (string link in (string[])
            [
                "textlink", "cellRange", "fmlaLink", "fmlaGroup", "fmlaTxbx", "fmlaRange",
            ])
            {
                element.Change(
                    link, text => move.Formula(text, link == "fmlaRange" ? FormulaRole.Range : FormulaRole.Cell));
            }
        }
    }

    public static void ReplacePlaceholders(XElement root, TextReplacer placeholders)
    {
        foreach (XElement paragraph in root.All("p"))
        {
            XElement[] texts = [.. paragraph.Children("r").SelectMany(run => run.Children("t"))];
            string[] values = [.. texts.Select(text => text.Value)];
            if (placeholders.Replace(values))
            {
                foreach ((XElement text, string value) in texts.Zip(values))
                {
                    SetLines(text, value.Split('\n'));
                }
            }
        }
    }

    private static void SetLines(XElement text, string[] lines)
    {
        foreach (string line in lines[..^1])
        {
            text.Value = line;
            text.Parent!.AddBeforeSelf(new XElement(text.Parent), new XElement(text.Name.Namespace + "br"));
        }

        text.Value = lines[^1];
    }
}
