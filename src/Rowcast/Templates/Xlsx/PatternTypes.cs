using System.Xml.Linq;
using Rowcast.Office.Xlsx;
using Rowcast.Values;
using Rowcast.Writing;
using Rowcast.Writing.Office;
using Rowcast.Writing.Office.Xlsx;

namespace Rowcast.Templates.Xlsx;

/// <summary>Works out from a pattern cell how the values of its column are stored.</summary>
internal sealed class PatternTypes(Worksheet sheet, CellStyles styles, XlsxCells cells, TablePlan plan)
{
    private readonly TableContext _context = plan.Data;

    /// <summary>
    /// Gives the cell a format for dates or amounts if it needs one. <paramref name="sample"/> is its text as the
    /// template had it.
    /// </summary>
    public XlsxValues For(XElement cell, int place, string sample, int column)
    {
        int style = PartXml.Number(cell.Attribute("s")) ?? 0;
        NumberFormat format = styles.FormatOf(style);
        ValueReader reader = ReaderFor(cell, format, sample, column, plan.Operands.Contains(place));
        if (reader.Doubt is { } doubt)
        {
            _context.Log.Warn(doubt);
        }

        var shown = new ShownUnit(format.Type != ColumnType.Number, format.Symbol);
        if (shown.ReplacementFor(reader, column, _context, out int width) is { } look)
        {
            cell.SetAttributeValue("s", styles.WithFormat(style, FormatCodes.For(look)!));
            sheet.Columns.Widen(place, width + 2);
        }
        else if (FormatNeeded(reader, format, _context.Types[column]) is { } code)
        {
            cell.SetAttributeValue("s", styles.WithFormat(style, code));
            sheet.Columns.Widen(place, code.Length + 2);
        }

        return new XlsxValues(cells, reader.ForCellThatShows(format.Symbol), column, _context.Table.NameOf(column));
    }

    private static bool IsMoment(ColumnType? type) => type is ColumnType.Date or ColumnType.DateTime or ColumnType.Time;

    /// <summary>A date would show as a bare number in any format but a date's, and a number as a date in one.</summary>
    private static string? FormatNeeded(ValueReader reader, NumberFormat format, ValueReader inferred)
    {
        string time = reader.HasSeconds ? "hh:mm:ss" : "hh:mm";
        return reader.Type switch
        {
            ColumnType.Number when IsMoment(format.Type) || format.Type == ColumnType.Text => "General",
            _ when !IsMoment(reader.Type) || IsMoment(format.Type) => null,
            ColumnType.Time => time,
            _ => reader.Type == ColumnType.DateTime || inferred.Type == ColumnType.DateTime
                ? $"yyyy-mm-dd {time}"
                : "yyyy-mm-dd",
        };
    }

    private ValueReader ReaderFor(XElement cell, NumberFormat format, string sample, int column, bool isOperand)
    {
        ValueReader own = _context.Types[column];
        bool isMarked = Placeholders.IsDateMark(sample);
        ColumnType? stored = sample.Length == 0 ? null : cell.Attribute("t")?.Value switch
        {
            "s" or "inlineStr" or "str" => ColumnType.Text,
            "b" => ColumnType.Boolean,
            "d" => ColumnType.Date,
            "e" => null,
            _ => ColumnType.Number,
        };
        ColumnType? type = stored switch
        {
            _ when isMarked && !IsMoment(format.Type) => ColumnType.Date,
            ColumnType.Boolean => stored,
            _ => format.Type ?? stored,
        };
        if (own.IsDeclared || type is null)
        {
            return own;
        }

        if (isOperand && format.Type is null && !isMarked)
        {
            return _context.Types.AsOperand(column);
        }

        // A format may show only the time of a date and time.
        ValueReader reader = _context.Types.Declare(
            column, type == ColumnType.Time && own.Type == ColumnType.DateTime ? own.Type : type.Value) with
        {
            TakesDurations = format.IsElapsed,
        };

        // A format that was given to a whole row also lies on its cells for text, so there the data has to agree with
        // it.
        return stored != ColumnType.Text || isMarked || Agrees(reader, column) ? reader : ValueReader.Text;
    }

    private bool Agrees(ValueReader reader, int column)
    {
        ColumnSample sample = _context.Types.SampleOf(column);
        return sample.Count == 0 || reader.Type switch
        {
            ColumnType.Number => _context.Types[column].LooksNumeric || reader.Unit is { IsPercent: true },
            ColumnType.Boolean => reader.TryReadBoolean(sample[0], out _),
            _ => reader.Doubt is not null
                || Enumerable.Range(0, sample.Count).Any(index => IsMoment(sample[index])),
        };

        bool IsMoment(ReadOnlySpan<byte> cell) =>
            reader.TryReadMoment(cell, out _) || (reader.TakesDurations && Duration.TryRead(cell, out _));
    }
}
