using System.Globalization;
using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;

namespace Rowcast.Templates.Xlsx;

/// <summary>The widths and styles of a sheet's columns. Its XML has one element for each span of equal ones.</summary>
internal sealed class SheetColumns(XElement sheet)
{
    private readonly XNamespace _main = sheet.Name.Namespace;
    private readonly Dictionary<int, int> _newWidths = [];

    /// <summary>By column, as the template has them.</summary>
    private XElement?[] Spans => field ??= FindSpans();

    public XAttribute? StyleOf(int column) => Spans.ElementAtOrDefault(column)?.Attribute("style");

    /// <summary>In widths of a digit, without the padding.</summary>
    public double WidthOf(int column)
    {
        const double Usual = 9.14, Padding = 0.71;
        XAttribute? width = Spans.ElementAtOrDefault(column)?.Attribute("width")
            ?? sheet.Element(_main + "sheetFormatPr")?.Attribute("defaultColWidth");
        return (double.TryParse(width?.Value, CultureInfo.InvariantCulture, out double digits)
            ? digits
            : Usual) - Padding;
    }

    /// <summary>
    /// Notes a width for <see cref="Save"/>, unless the column is as wide or the template's author has chosen its
    /// width.
    /// </summary>
    public void Widen(int column, int width)
    {
        XElement? span = Spans[column];
        if (!PartXml.IsTrue(span?.Attribute("customWidth"))
            && !(double.TryParse(span?.Attribute("width")?.Value, CultureInfo.InvariantCulture, out double old)
                && old >= width))
        {
            _newWidths[column] = width;
        }
    }

    /// <summary>Writes the spans anew, if a width has changed.</summary>
    public void Save()
    {
        if (_newWidths.Count == 0)
        {
            return;
        }

        var list = new XElement(_main + "cols");
        for (int first = 0, end; first < Spans.Length; first = end)
        {
            bool isWidened = _newWidths.TryGetValue(first, out int width);
            end = first + 1;
            while (!isWidened && end < Spans.Length && Spans[end] == Spans[first] && !_newWidths.ContainsKey(end))
            {
                end++;
            }

            if (isWidened || Spans[first] is not null)
            {
                var span = new XElement(_main + "col", Spans[first]?.Attributes());
                span.SetAttributeValue("min", first + 1);
                span.SetAttributeValue("max", end);
                if (isWidened)
                {
                    span.SetAttributeValue("width", width);
                    span.SetAttributeValue("customWidth", 1);
                }

                list.Add(span);
            }
        }

        sheet.Elements(list.Name).Remove();
        sheet.Element(_main + "sheetData")!.AddBeforeSelf(list);
    }

    private XElement?[] FindSpans()
    {
        var spans = new XElement?[SheetLimits.Columns];
        foreach (XElement span in sheet.Elements(_main + "cols").Elements().Reverse())
        {
            int first = Math.Max(1, PartXml.Number(span.Attribute("min")) ?? int.MaxValue);
            int last = Math.Min(PartXml.Number(span.Attribute("max")) ?? 0, spans.Length);
            if (first <= last)
            {
                spans.AsSpan((first - 1)..last).Fill(span);
            }
        }

        return spans;
    }
}
