using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>
/// Goes through a table's rows in order, gives those that are not data their <see cref="RowKind"/> and a message, and
/// finds where the table ends. What it decides does not depend on where batches end, as it looks ahead across them.
/// </summary>
internal sealed class RowMarker
{
    private readonly RowQueue _queue;
    private readonly ReadOptions _options;
    private readonly Interlude _interlude;
    private readonly bool _stopsAtEnd;
    private readonly RowQueue _unseen = RowQueue.After(isWhole: false);
    private readonly TableState _firstTable;
    private TableState _table;

    /// <summary>How many rows of the interlude have been marked.</summary>
    private int _done;

    /// <summary>The rows that <c>--skip-last</c> would have to drop, should the table end here.</summary>
    private int _trailing;

    /// <param name="queue">The rows after those that it is given.</param>
    /// <param name="layout">The table in which it starts.</param>
    /// <param name="options">With <see cref="ReadOptions.FromTable"/>, it stops at the table's end.</param>
    public RowMarker(RowQueue queue, TableLayout layout, ReadOptions options)
    {
        (_queue, _options, _stopsAtEnd) = (queue, options, options.FromTable is not null);
        _interlude = new Interlude(layout.Heading.TitleLabels);
        _table = _firstTable = Begin(layout.Profile, layout.Sums, layout.Number);
    }

    /// <summary>
    /// Whether all rows of the last batch were plainly data, each with as many cells as this; or else 0.
    /// </summary>
    public int PlainWidth { get; private set; }

    /// <summary>Whether it has come to the next table's titles or header, and stopped.</summary>
    public bool HasStopped { get; private set; }

    /// <summary>The number of rows from the one at which it stopped to that header.</summary>
    public int RowsToNextHeader => _interlude.Count - 1 - _interlude.TrailerEnd;

    private bool IsAmidData =>
        _done == _interlude.Count && _table is { HasData: true, IsSetOff: false, NextOfRepeat: 0 };

    /// <summary>
    /// Takes it on trust that a batch starts with so many rows that are plain in the first table, and returns the row
    /// from which it has yet to be marked.
    /// </summary>
    public int PassPlain(int rows)
    {
        if (rows == 0 || !IsAmidData || _table != _firstTable)
        {
            return 0;
        }

        _trailing = 0;
        return rows;
    }

    /// <summary>
    /// Marks the rows from <paramref name="index"/> on. Returns the count, or the row at which it stopped. Unless it
    /// <paramref name="looksAhead"/>, it leaves the queue alone, which another thread may be reading.
    /// </summary>
    public int Mark(RowBatch batch, int index = 0, bool looksAhead = true)
    {
        RowQueue later = looksAhead ? _queue : _unseen;
        PlainWidth = _table.Profile.Width;
        for (; index < batch.Count; index++)
        {
            if (IsAmidData)
            {
                int next = _table.Sieve.SkipPlain(batch, index);
                _trailing = next > index ? 0 : _trailing;
                if ((index = next) == batch.Count)
                {
                    break;
                }
            }

            PlainWidth = _table.Sieve.IsPlain(batch[index]) ? PlainWidth : 0;
            RowKind kind = batch.Entries[index].Kind = Judge(batch[index], new RowsAhead(batch, index, later));
            PlainWidth = kind == RowKind.Data ? PlainWidth : 0;
            if (HasStopped)
            {
                break;
            }
        }

        return index;
    }

    private TableState Begin(TableProfile profile, SumCheck sums, int number) =>
        new(profile, sums, number) { MayHaveSequel = _options.HasHeader || _stopsAtEnd };

    private RowKind Judge(Row row, RowsAhead rows)
    {
        if (_done == _interlude.Count)
        {
            if (row.IsBlank())
            {
                _table.IsSetOff = true;
                return RowKind.Data;
            }

            if (KindUnderHeader(row) is { } kind)
            {
                _table.IsSetOff = false;
                return kind;
            }

            _interlude.Read(rows, _table);
            _done = 0;
            _trailing = (_interlude.TrailerStart == 0 ? _trailing : 0)
                + _interlude.CountFilled(_interlude.TrailerStart, _interlude.TrailerEnd);
        }

        if (_stopsAtEnd && _interlude.EndsTable && _done == _interlude.TrailerEnd)
        {
            HasStopped = true;
            return RowKind.Data;
        }

        Verdict verdict = _done < _interlude.Count ? _interlude[_done++] : Verdict.Data;
        _table.IsSetOff = verdict == Verdict.Blank;
        _table.RowsAboveData += _table.HasData || verdict == Verdict.Blank ? 0 : 1;
        _table.HasData |= verdict == Verdict.Data;
        return Apply(verdict, row, rows);
    }

    /// <summary>
    /// The kind of a row of names or units under the header or a repeat of it, or null for another row.
    /// </summary>
    private RowKind? KindUnderHeader(Row row)
    {
        RowBatch header = _table.Profile.Header;
        if (_table.NextOfRepeat > 0 && _table.NextOfRepeat < header.Count && row.Repeats(header[_table.NextOfRepeat]))
        {
            _table.NextOfRepeat++;
            return RowKind.Discarded;
        }

        _table.NextOfRepeat = 0;
        Subheaders subheaders = _table.Profile.Subheaders;
        if (_table.HasData || _table.RowsAboveData >= subheaders.Count || _options.SkipFirst == 0)
        {
            return null;
        }

        if (_table.RowsAboveData++ == 0)
        {
            ShapeMessages.Subheaders(row, subheaders, _options);
        }

        return RowKind.Remark;
    }

    private RowKind Apply(Verdict verdict, Row row, RowsAhead rows)
    {
        switch (verdict)
        {
            case Verdict.Totals or Verdict.Remark or Verdict.Comment:
                ShapeMessages.Kept(row, verdict, FindRemedy());
                return verdict == Verdict.Totals ? RowKind.Totals : RowKind.Remark;
            case Verdict.Rule when !_options.KeepEmpty:
                ShapeMessages.Rule(row);
                return RowKind.Discarded;
            case Verdict.Rule:
                return RowKind.Remark;
            case Verdict.Title:
                return _interlude[_interlude.Count - 1] == Verdict.Repeat ? RowKind.Discarded : RowKind.Remark;
            case Verdict.Repeat:
                int titles = _interlude.CountFilled(_interlude.TrailerEnd, _interlude.Count - 1);
                ShapeMessages.Repeat(row, titles, _interlude.EndsTable ? ++_table.Number : null);
                (_table.NextOfRepeat, _trailing) = (1, 0);
                return RowKind.Discarded;
            case Verdict.NewHeader:
                ShapeMessages.NewTable(row, _table.Number + 1);
                (_table, _trailing) = (Begin(Learn(row, rows), SumCheck.None, _table.Number + 1), 0);
                return RowKind.Remark;
            default:
                return RowKind.Data;
        }
    }

    /// <summary>How to be rid of the row that is being marked.</summary>
    private Remedy FindRemedy()
    {
        bool isTrailing = _done > _interlude.TrailerStart;
        return _interlude.Sequel switch
        {
            Sequel.End when isTrailing => new Remedy(Place.Last, _trailing),
            Sequel.Header when isTrailing && _stopsAtEnd && _interlude.EndsTable => new Remedy(Place.Last, _trailing),
            _ when !_table.HasData => new Remedy(Place.First, _table.RowsAboveData + (_options.SkipFirst ?? 0)),
            Sequel.Unknown when isTrailing => new Remedy(Place.PerhapsLast, _trailing),
            _ => new Remedy(Place.Among, 0),
        };
    }

    private static TableProfile Learn(Row names, RowsAhead rows)
    {
        RowBatch header = new(), below = new();
        header.AddCopy(names);
        for (int offset = 1; offset <= TableProfile.RowsLearnt && rows.TryGet(offset, out Row row); offset++)
        {
            below.AddCopy(row);
        }

        return new TableProfile(header, below, 0);
    }
}
