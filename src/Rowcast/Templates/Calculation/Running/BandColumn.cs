using System.Text;
using Rowcast.Rows;
using Rowcast.Templates.Engine;
using Rowcast.Writing.Office;

namespace Rowcast.Templates.Calculation;

/// <summary>The new rows of one table, in one document.</summary>
internal sealed class BandRows(Band band)
{
    /// <summary>The row of the first.</summary>
    public int Top { get; private set; }

    /// <summary>How many records have come so far.</summary>
    public int Records { get; set; }

    public bool IsComplete { get; set; }

    /// <summary>Until the last record has come, there is one more row, whose cells are unknown.</summary>
    public int Count => IsComplete ? Records : Records + 1;

    public void Place(ReadOnlySpan<RowCount> rows) => Top = (int)band.PatternRow.In(rows, 0) + band.FirstCopy;
}

/// <summary>One column of the new rows, in one document. A formula's are worked out in order, when needed.</summary>
internal sealed class BandColumn(RepeatedCell cell, BandRows rows, ValueStore store, Calculator calculator)
{
    private readonly ValueColumn _values = new(store);
    private bool _isBusy;

    public RepeatedCell Cell => cell;

    public BandRows Rows => rows;

    /// <summary>Counts from the first new row.</summary>
    public Value this[int index] => index < _values.Count ? _values[index] : Reach(index);

    public void AddData(RowBatch batch)
    {
        SheetValues data = cell.Data!;
        Span<char> shortText = stackalloc char[256];
        for (int index = 0; index < batch.Count; index++)
        {
            Cell text = data.CellOf(batch[index]);
            switch (data.KindOf(text, out double number))
            {
                case StoredKind.Text when Encoding.UTF8.TryGetChars(text, shortText, out int length):
                    _values.AddText(data.AsStored(shortText[..length]));
                    break;
                case StoredKind.Text:
                    _values.AddText(data.AsStored(Encoding.UTF8.GetString(text)));
                    break;
                case StoredKind.Number:
                    _values.Add(Value.Of(number));
                    break;
                case StoredKind kind:
                    _values.Add(kind == StoredKind.Boolean ? Value.Of(number != 0) : Value.Empty);
                    break;
            }
        }
    }

    private Value Reach(int index)
    {
        if (index >= rows.Records || cell.Data is not null)
        {
            return Value.Unknown("reads rows that come after it is written");
        }

        if (cell.Formula is null || _isBusy)
        {
            return _isBusy ? Calculator.Circular : cell.Value;
        }

        _isBusy = true;
        try
        {
            Value result = default;
            for (int next = _values.Count; next <= index; next++)
            {
                int copy = next + cell.Band.FirstCopy;
                result = cell.FormulaOf(copy) is { } formula
                    ? calculator.Evaluate(formula, rows.Top + next, copy)
                    : cell.Value;
                _values.Add(result);
            }

            return result;
        }
        finally
        {
            _isBusy = false;
        }
    }
}
