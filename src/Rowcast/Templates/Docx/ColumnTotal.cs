using System.Globalization;
using System.Text;
using Rowcast.Rows;
using Rowcast.Templates.Engine;
using Rowcast.Values;
using Rowcast.Writing;

namespace Rowcast.Templates.Docx;

/// <summary>
/// The result of a <c>=SUM(ABOVE)</c> field under a column of the data, so that readers which do not calculate show it
/// too.
/// </summary>
internal sealed class ColumnTotal : ITally
{
    private readonly int _column;
    private readonly ValueReader? _reader;
    private readonly string? _picture;
    private readonly NumberFormatInfo _marks;
    private decimal _sum;

    private ColumnTotal(int column, ValueReader? reader, string? picture, bool hasDecimalComma)
    {
        (_column, _reader, _picture) = (column, reader, picture);
        _marks = new NumberFormatInfo
        {
            NumberDecimalSeparator = hasDecimalComma ? "," : ".",
            NumberGroupSeparator = hasDecimalComma ? "." : ",",
        };
    }

    /// <summary>False once a cell was not a number.</summary>
    public bool IsKnown { get; private set; } = true;

    public string Text => (IsKnown, _picture) switch
    {
        (false, _) => "",
        (true, null) => WriteAsCells(),
        _ => _sum.ToString(_picture, _marks),
    };

    /// <summary>
    /// What starts a total, or null unless the field is such a sum in a format that is understood. A column that is not
    /// of numbers has no reader.
    /// </summary>
    public static Func<ITally>? For(string code, int column, ValueReader? reader)
    {
        string[] parts = code.Split('\\', StringSplitOptions.TrimEntries);
        if (!parts[0].Replace(" ", "", StringComparison.Ordinal)
            .Equals("=SUM(ABOVE)", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return parts.Skip(1).Where(part => !part.EndsWith("MERGEFORMAT", StringComparison.OrdinalIgnoreCase))
            .ToArray() switch
        {
            [] => () => new ColumnTotal(column, reader, null, reader?.Mark == ','),
            [['#', .. string picture]] when reader?.Unit is not { IsPercent: true } =>
                WithPicture(picture.Trim().Trim('"'), column, reader),
            _ => null,
        };
    }

    public void Add(RowBatch batch)
    {
        for (int index = 0; index < batch.Count; index++)
        {
            Add(batch[index][_column]);
        }
    }

    public void Report(TableContext data)
    {
        if (!IsKnown)
        {
            data.WarnOfHeader(
                "stale-field",
                "not every value is a number, so the total is empty until the word processor works it out",
                _column);
        }
    }

    private void Add(ReadOnlySpan<byte> cell)
    {
        // Small enough that no sum of them overflows.
        const decimal Largest = 1e18m;
        if (IsKnown && !cell[Ascii.Trim(cell)].IsEmpty && _reader?.IsMissing(cell) != true)
        {
            decimal value = 0;
            IsKnown = _reader?.TryReadDecimal(cell, out value) == true && Math.Abs(value) < Largest;
            _sum += IsKnown ? value : 0;
        }
    }

    private string WriteAsCells()
    {
        Unit? unit = _reader?.Unit;
        (decimal size, int places) = unit is { IsPercent: true }
            ? (Math.Abs(_sum) * 100, Math.Max(0, _sum.Scale - 2))
            : (Math.Abs(_sum), _sum.Scale);
        string digits = size.ToString($"{(_reader?.IsGrouped == true ? 'N' : 'F')}{places}", _marks);
        return (_sum < 0 ? "-" : "") + (unit?.Attach(digits, unit.Symbol, "\u00A0") ?? digits);
    }

    /// <summary>
    /// A picture is written with the marks of its author's language, so only shapes that show which they are can be
    /// followed.
    /// </summary>
    private static Func<ITally>? WithPicture(string picture, int column, ValueReader? reader)
    {
        string[] shapes = [.. picture.Split(';').Select(section => section.Trim(" $£€¥()-".ToCharArray())).Distinct()];
        bool hasDecimalComma = shapes is ["#.##0" or "#.##0,0" or "#.##0,00" or "0,0" or "0,00"];
        string invariant = hasDecimalComma
            ? string.Concat(picture.Select(mark => mark switch { '.' => ',', ',' => '.', _ => mark }))
            : picture;
        return hasDecimalComma || shapes is ["0" or "#,##0" or "#,##0.0" or "#,##0.00" or "0.0" or "0.00"]
            ? () => new ColumnTotal(column, reader, invariant, hasDecimalComma)
            : null;
    }
}
