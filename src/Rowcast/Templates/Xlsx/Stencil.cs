using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Rows;
using Rowcast.Templates.Formulas;
using Rowcast.Writing.Office.Xlsx;

namespace Rowcast.Templates.Xlsx;

/// <summary>
/// Markup that is written once for each copy of the pattern row, compiled into bytes and slots. It never changes, so threads share it.
/// </summary>
internal sealed class Stencil
{
    private readonly Step[] _steps;
    private readonly Literal _end;

    private Stencil(Step[] steps, string end) => (_steps, _end) = (steps, new Literal(end));

    /// <summary>Writes a copy, counted from 0, with a record's values.</summary>
    public void Write(in Row row, long rows, long copy, OutputBuffer output)
    {
        foreach (ref readonly Step step in _steps.AsSpan())
        {
            output.Write(step.Before);
            if (step.Values is { } values)
            {
                values.Write(row, output);
            }
            else
            {
                step.WritePlace(rows, copy, output);
            }
        }

        output.Write(_end);
    }

    /// <summary>Writes a copy whose cells for data, if it has any, are empty.</summary>
    public void Write(long rows, long copy, OutputBuffer output)
    {
        foreach (ref readonly Step step in _steps.AsSpan())
        {
            output.Write(step.Before);
            if (step.Values is null)
            {
                step.WritePlace(rows, copy, output);
            }
            else
            {
                output.Write("/>"u8);
            }
        }

        output.Write(_end);
    }

    private readonly struct Step(Literal before, object slot)
    {
        public readonly Literal Before = before;
        public readonly XlsxValues? Values = slot as XlsxValues;

        private readonly MovedFormula? _formula = slot as MovedFormula;
        private readonly long _firstNumber = slot as long? ?? 0;

        /// <summary>Writes the formula, or else the row's number.</summary>
        public void WritePlace(long rows, long copy, OutputBuffer output)
        {
            if (_formula is null)
            {
                output.WriteNumber(_firstNumber + copy);
            }
            else
            {
                _formula.Write(rows, copy, output);
            }
        }
    }

    /// <summary>Marks what is repeated in a sheet's XML, and cuts the XML there.</summary>
    internal sealed class Cutter(Worksheet sheet, RowInsertion insertion)
    {
        private const int Edge = 0;

        private readonly List<object> _slots = [];

        /// <summary>Whether a formula that has been marked depends on the number of rows.</summary>
        public bool NeedsRowCount => _slots.Exists(slot => slot is MovedFormula { NeedsRowCount: true });

        public string MarkRowNumber() => Add(insertion.NewRow(insertion.PatternRow, 1) + 1);

        /// <summary>The mark for a formula or address that is copied down.</summary>
        public string Mark(string formula) => Add(MovedFormula.Compile(formula, FormulaSyntax.A1, FormulaRole.PatternCell, sheet.Name, insertion));

        /// <summary>The mark for a value. It must be all that its cell holds.</summary>
        public string Mark(XlsxValues values) => Add(values);

        public static void Repeat(XElement element)
        {
            element.AddBeforeSelf(XmlSlots.Mark(Edge));
            element.AddAfterSelf(XmlSlots.Mark(Edge));
        }

        /// <summary>The sheet in order: text, and the stencil that follows it, which after the last text is null.</summary>
        public IEnumerable<(string Text, Stencil? Next)> Cut()
        {
            string? plain = null;
            List<Step> steps = [];
            foreach ((string piece, int slot) in XmlSlots.Split(sheet.Root.Document!))
            {
                // A value writes the end of its cell's start tag, and the end tag.
                string text = steps is [.., { Values: not null }] ? piece[(piece.IndexOf('>') + 1)..] : piece;
                if (slot > Edge)
                {
                    steps.Add(new Step(new Literal(_slots[slot - 1] is XlsxValues ? text[..^1] : text), _slots[slot - 1]));
                }
                else if (plain is null)
                {
                    plain = text;
                }
                else
                {
                    yield return (plain, new Stencil([.. steps], text));
                    (plain, steps) = (null, []);
                }
            }

            yield return (plain!, null);
        }

        private string Add(object slot)
        {
            _slots.Add(slot);
            return XmlSlots.Mark(_slots.Count);
        }
    }
}
