using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Calculation;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Writing.Office.Xlsx;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>The copies that charts keep of their cells, from which a preview draws them.</summary>
internal sealed class ChartCaches(Book book)
{
    private readonly List<(XElement Formula, BookFormula Series)> _references = [];

    /// <summary>Takes charge of the cache beside a reference, if that is of a kind that can be written anew.</summary>
    public bool TryTake(XElement formula, string text, FormulaRole role, SheetMove move)
    {
        bool isPlain = formula.Parent!.Name.LocalName is "numRef" or "strRef"
            && formula.ElementsAfterSelf().All(cache => cache.Name.LocalName is "numCache" or "strCache");
        if (isPlain)
        {
            _references.Add((formula, book.AddSeries(text, FormulaSyntax.A1, role, move.Book)));
        }

        return isPlain;
    }

    /// <summary>Call it once the book is complete. A cache of cells that do not change stays.</summary>
    public void Mark(Marks marks)
    {
        foreach ((XElement formula, BookFormula series) in _references)
        {
            XElement reference = formula.Parent!;
            if (series.Dependence == Dependence.None && formula.ElementsAfterSelf().Any())
            {
                continue;
            }

            var place = new Place(
                reference.GetPrefixOfNamespace(reference.Name.Namespace) is { } own ? own + ":" : "",
                IsText: reference.Name.LocalName == "strRef",
                TakesText: reference.Parent!.Name.LocalName is "cat" or "xVal" or "tx",
                Format: reference.All("formatCode").FirstOrDefault()?.Value);
            (string start, string end) = marks.Around(content => new ReferenceSlot(series, place, content));
            reference.ReplaceWith(start, formula, end);
        }
    }

    /// <summary>What the template had there, and whether a text may stand in place of numbers.</summary>
    private sealed record Place(string Prefix, bool IsText, bool TakesText, string? Format);

    /// <summary>Writes the element around a reference too, since its name says what kind of cache follows.</summary>
    private sealed class ReferenceSlot(BookFormula series, Place place, Stencil formula) : SectionSlot(formula)
    {
        private readonly string _prefix = place.Prefix;

        public override bool NeedsCountOf(int source) =>
            series.Dependence == Dependence.Records || base.NeedsCountOf(source);

        public override void Write(in RowCopy copy, OutputBuffer output)
        {
            Value[]? values = Series.ValuesOf(series, copy.Filling);
            bool isText =
                place.IsText || (place.TakesText && values?.Any(value => value.Kind == ValueKind.Text) == true);
            string kind = _prefix + (isText ? "str" : "num");
            output.Write($"<{kind}Ref>");
            Content.Write(copy, output);

            // A cache of texts has each number as its cell shows it, which we do not know.
            if (values is not null && (!isText || values.All(value => value.Kind is ValueKind.Text or ValueKind.Empty)))
            {
                output.Write($"<{kind}Cache>");
                WritePoints(values, isText, copy.Filling, output);
                output.Write($"</{kind}Cache>");
            }

            output.Write($"</{kind}Ref>");
        }

        private void WritePoints(Value[] values, bool isText, Filling filling, OutputBuffer output)
        {
            if (place.Format is not null && !isText)
            {
                output.Write($"<{_prefix}formatCode>{XlsxEscaper.Text.Escape(place.Format)}</{_prefix}formatCode>");
            }

            output.Write($"<{_prefix}ptCount val=\"{values.Length}\"/>");
            foreach ((int index, Value value) in values.Index())
            {
                if (value.Kind != (isText ? ValueKind.Text : ValueKind.Number))
                {
                    continue;
                }

                output.Write($"<{_prefix}pt idx=\"{index}\"><{_prefix}v>");
                XlsxResultSlot.WriteValue(value, output);
                output.Write($"</{_prefix}v></{_prefix}pt>");
                filling.Spill(output);
            }
        }
    }
}
