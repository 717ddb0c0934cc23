using Rowcast.Buffering;
using Rowcast.Expressions;
using Rowcast.Expressions.Nodes;
using Rowcast.Rows;
using Rowcast.Writing;

namespace Rowcast.Templates.Fields;

/// <summary>Works out the fields of one table for one document. One thread uses it at a time.</summary>
internal sealed class FieldValues : IFirstRow
{
    private readonly FieldTable _table;
    private readonly decimal[] _totals;

    /// <summary>What each total adds up; null for a count.</summary>
    private readonly Evaluator?[] _terms;
    private readonly Evaluator?[] _evaluators;
    private readonly RowBatch _first = new();
    private readonly OutputBuffer _text = new();

    /// <summary>The columns that stand for all rows, and in which those have agreed so far.</summary>
    private int[]? _agreed;

    public FieldValues(FieldTable table)
    {
        (_table, _totals) = (table, new decimal[table.Totals.Count]);
        _terms = [.. table.Totals.Select(total => total.Argument?.CreateEvaluator())];
        _evaluators = [.. table.Fields.Select(field => field.Expression?.CreateEvaluator())];
        foreach (Evaluator evaluator in _evaluators.OfType<Evaluator>())
        {
            (evaluator.Totals, evaluator.First) = (_totals, this);
        }

        (_first.SourceNames, _first.Width) = (table.Data.Table.Sample.SourceNames, table.Width);
    }

    Row IFirstRow.Row => _first[0];

    /// <summary>Gives a sample the table's last field. A row at fault gets its error when it is really read.</summary>
    public static void AddToSample(FieldTable table, RowBatch sample)
    {
        var values = new FieldValues(table);
        int column = table.Width + table.Fields.Count - 1;
        ExtraCells.Join(sample, column);
        for (int index = 0; index < sample.Count; index++)
        {
            values.KeepIfFirst(sample[index]);
            sample.InsertCells(index, column, count: 1);
            try
            {
                values.Compute(sample, index, column);
            }
            catch (RowcastException)
            {
                sample.CellsOf(index)[column] = default;
            }
        }

        sample.Width = column + 1;
        sample.Warnings.Clear();
    }

    /// <summary>Sees all the records once, in order.</summary>
    public void Survey(RowBatch batch)
    {
        for (int index = 0; index < batch.Count; index++)
        {
            Row row = batch[index];
            if (!KeepIfFirst(row))
            {
                CheckAgreement(row);
            }

            for (int slot = 0; slot < _totals.Length; slot++)
            {
                _totals[slot] = _terms[slot]?.AddTo(_totals[slot], row) ?? TotalRows.Count(_totals[slot], row);
            }
        }
    }

    /// <summary>Gives records the fields of their pattern.</summary>
    public void Extend(RowBatch batch)
    {
        int[] needed = [.. _table.InRows.Where(column => column >= _table.Width).Order()];
        for (int index = 0; index < batch.Count && needed.Length > 0; index++)
        {
            batch.InsertCells(index, _table.Width, _table.Fields.Count);
            foreach (int column in needed)
            {
                Compute(batch, index, column);
            }
        }
    }

    /// <summary>
    /// One row with the values that stand for the whole document. Until all records have been surveyed, it has only
    /// those that do not depend on them.
    /// </summary>
    public RowBatch OfDocument(bool isComplete)
    {
        RowBatch values = _first.Copy();
        if (values.Count == 0)
        {
            values.EndRow(0, line: 0);
        }

        values.InsertCells(0, _table.Width, _table.Fields.Count);
        foreach (int column in _table.InDocument.Where(column => column >= _table.Width).Order())
        {
            bool lacksRow = _first.Count == 0 && _table.FieldAt(column)!.Expression?.UsesRow == true;
            if (isComplete ? !lacksRow : !_table.DependsOnRows(column))
            {
                Compute(values, 0, column);
            }
        }

        return values;
    }

    private bool KeepIfFirst(in Row row)
    {
        if (_first.Count > 0)
        {
            return false;
        }

        _first.AddCopy(row);
        return true;
    }

    private void Compute(RowBatch batch, int index, int column)
    {
        _text.Clear();
        _table.FieldAt(column)!.Write(batch[index], _evaluators[column - _table.Width], _text);
        batch.CellsOf(index)[column] = batch.AppendData(_text.Written);
    }

    private void CheckAgreement(in Row row)
    {
        foreach (int column in _agreed ??= [.. _table.InDocument.Where(column => column < _table.Width).Order()])
        {
            if (Agreement.Differs(_first[0], row, column))
            {
                _agreed = [.. _agreed.Except([column])];
                row.Warn(
                    Agreement.Code,
                    _table.Data.Table.NameOf(column),
                    $"{Agreement.Describe(_first[0], row, column)}, which the template shows for them both; "
                    + $"give each a document with --split-by, or write first() around it if the first row is meant");
            }
        }
    }
}
