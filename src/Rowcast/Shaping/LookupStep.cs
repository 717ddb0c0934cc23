using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;

namespace Rowcast.Shaping;

/// <summary>
/// Adds to each row the cells of the row with its key in another table. That table is read first, and spills to a
/// temporary file, so that memory holds little more than a hash and two places for each of its rows.
/// </summary>
internal sealed class LookupStep : IBatchStep, IDisposable
{
    private const int KeyMemory = 16 * 1024 * 1024, RowMemory = 64 * 1024 * 1024;

    private readonly KeySet _keys = new(KeyMemory);
    private readonly RowStore _rows = new(RowMemory);
    private readonly Table _own, _other;
    private readonly int[] _ownColumns, _otherColumns;

    /// <summary>The other table's columns that are added.</summary>
    private readonly int[] _added;

    public LookupStep(Table own, Table other, IReadOnlyList<JoinKey> on)
    {
        (_own, _other) = (own, other);
        _ownColumns = [.. on.Select(key => new ColumnFinder(own, []).Require(key.Column, "--on"))];
        _otherColumns =
        [
            .. on.Select(key => new ColumnFinder(other, [])
                .Require(key.OtherColumn ?? key.Column, $"--on, in {VisibleText.Of(other.File)}")),
        ];
        _added = [.. Enumerable.Range(0, other.Names.Count).Except(_otherColumns)];
    }

    /// <summary>In the joined table, the columns of the key and those that are added.</summary>
    public IEnumerable<int> Columns => _ownColumns.Concat(Enumerable.Range(_own.Names.Count, _added.Length));

    /// <summary>Reads the other table, and returns the joined one.</summary>
    public Table Load(IRowSource other, RunContext run)
    {
        new Pipeline(other, () => new Loader(this), run).Run();
        string[] names = ColumnNames.MakeUnique([.. _own.Names, .. _added.Select(_other.NameOf)]);
        foreach ((string name, int origin) in names.Skip(_own.Names.Count).Zip(_added))
        {
            if (name != _other.Names[origin])
            {
                run.Log.Note(
                    "joined-column",
                    $"{VisibleText.Of(_own.File)} has a column of this name too, so it is {VisibleText.Quote(name)}",
                    _other.File,
                    _other.HeaderLine,
                    _other.Names[origin]);
            }
        }

        RowBatch sample = _own.Sample.Copy();
        Apply(sample);
        sample.Warnings.Clear();
        return new Table(names, sample)
        {
            HasHeader = _own.HasHeader,
            HeaderLine = _own.HeaderLine,
            IsCommaDelimited = _own.IsCommaDelimited && _other.IsCommaDelimited,
            WrappedColumns = _added.Index().Where(column => _other.WrappedColumns.Contains(column.Item))
                .Select(column => _own.Names.Count + column.Index).ToHashSet(),
        };
    }

    public void Apply(RowBatch batch)
    {
        (OutputBuffer key, OutputBuffer scratch, RowBatch match) = (new(), new(), new());
        int width = _own.Names.Count;
        for (int index = 0; index < batch.Count; index++)
        {
            match.Clear();
            if (WriteKey(batch[index], _ownColumns, key) && _keys.Find(key.Written, scratch) is int number)
            {
                _rows.Fetch(number, match, scratch);
            }
            else if (batch[index].Kind == RowKind.Data)
            {
                WarnOfNoMatch(batch[index]);
            }

            Span<CellRange> added = batch.InsertCells(index, width, _added.Length);
            for (int column = 0; column < added.Length && match.Count > 0; column++)
            {
                added[column] = batch.AppendData(match[0][_added[column]]);
            }
        }

        batch.MayHoldWrappers |= _other.WrappedColumns.Count > 0;
        batch.Width = width + _added.Length;
    }

    public void Dispose()
    {
        _keys.Dispose();
        _rows.Dispose();
    }

    /// <summary>False for a key that is empty, and so matches nothing.</summary>
    private static bool WriteKey(in Row row, int[] columns, OutputBuffer key)
    {
        key.Clear();
        foreach (int column in columns)
        {
            int frame = Frames.Begin(key);
            key.Write(TextWrapper.TryUnwrap(row[column], out ReadOnlySpan<byte> text) ? text : row[column]);
            Frames.End(key, frame);
        }

        return key.Length > columns.Length * Frames.HeadSize;
    }

    private static string Quote(in Row row, int[] columns)
    {
        List<string> values = [];
        foreach (int column in columns)
        {
            values.Add(VisibleText.Quote(row[column]));
        }

        return string.Join(", ", values);
    }

    private void WarnOfNoMatch(in Row row) => row.Warn(
        "unmatched-row",
        _ownColumns is [int only] ? _own.NameOf(only) : null,
        $"{Quote(row, _ownColumns)} is not in {VisibleText.Of(_other.File)}, so the added cells are empty");

    private RowcastException Repeated(in Row row, int earlier)
    {
        var first = new RowBatch();
        _rows.Fetch(earlier, first, new OutputBuffer());
        return row.Error(
            "repeated-key",
            _otherColumns is [int only] ? _other.NameOf(only) : null,
            FormattableString.Invariant($"{Quote(row, _otherColumns)} is at line {first[0].Line} too")
            + ", so --join cannot tell which row is meant; remove one, or add a column to --on");
    }

    private sealed class Loader(LookupStep join) : BatchHandler
    {
        private readonly OutputBuffer _key = new();

        public override void Commit(RowBatch batch)
        {
            for (int index = 0; index < batch.Count; index++)
            {
                if (!WriteKey(batch[index], join._otherColumns, _key))
                {
                    continue;
                }

                int number = join._keys.Add(_key.Written, KeySet.Hash(_key.Written));
                if (number < join._rows.Count)
                {
                    throw join.Repeated(batch[index], number);
                }

                if (number >= Limits.DistinctKeys)
                {
                    throw batch[index].Error("too-many-keys", null, "--join takes at most 100,000,000 rows");
                }

                join._rows.Add(batch, index);
            }
        }
    }
}
