using System.Text;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Shaping;
using Rowcast.Writing;

namespace Rowcast.Splitting;

/// <summary>The parts of a table, each with what names it and with its rows. Many threads may read them.</summary>
internal sealed class Parts : IDisposable
{
    /// <summary>A batch of a part's rows has about this many bytes.</summary>
    private const int BatchSize = 128 * 1024;

    private readonly Partition _partition;
    private readonly Shaper _shaped;
    private readonly int[] _keys, _labels;

    /// <summary>The shaper has carried the key's columns, and after them those that the names need.</summary>
    public Parts(Shaper shaped, SplitOptions options)
    {
        int[] carried = shaped.Carried;
        int keys = Math.Min(options.By.Count, carried.Length);
        (_shaped, _keys, _labels) = (shaped, carried[..keys], carried[keys..]);
        _partition = new Partition(_keys, options.Every ?? long.MaxValue);
    }

    public int Count => _partition.Count;

    /// <summary>What can be told of the parts before the rows are read.</summary>
    public static Sharing SharingOf(Shaper shaped, SplitOptions options)
    {
        int[] keys = [.. shaped.Carried.Take(options.By.Count)];
        RowBatch sample = shaped.Source.Table.Sample;
        Dictionary<string, (int Part, long Rows)> open = [];
        int[] parts = new int[sample.Count];
        for (int index = 0; index < parts.Length; index++)
        {
            string key = string.Join('\0', Texts(sample[index], keys));
            (int part, long rows) = open.GetValueOrDefault(key);
            open[key] = rows == 0 || rows == options.Every ? (index, 1) : (part, rows + 1);
            parts[index] = open[key].Part;
        }

        return new Sharing([.. keys.Where(column => column < shaped.Written.Names.Count)], parts, options.Every == 1);
    }

    /// <inheritdoc cref="Partition.Load"/>
    public long Load(long limit, RunContext run) => _partition.Load(_shaped.Source, limit, run);

    /// <summary>The bytes of a part's rows.</summary>
    public long SizeOf(int part) => _partition.SizeOf(part);

    /// <summary>Takes the part's number from 0, and a batch to use.</summary>
    public DocumentPart Describe(int part, RowBatch scratch)
    {
        Row first = FirstRowOf(part, scratch);
        return new DocumentPart(part + 1, _partition.RowsOf(part), Texts(first, _keys), first.File, first.Line)
        {
            Labels = Texts(first, _labels),
            Count = Count,
        };
    }

    public Chapter AsChapter(int part, RowBatch scratch)
    {
        DocumentPart own = Describe(part, scratch);
        return new Chapter(part, Count)
        {
            Title = own.Key.Count == 0 ? null : string.Join(' ', own.Key),
            Place = (own.File, own.Line),
        };
    }

    /// <summary>A part past the last has none.</summary>
    public IRowSource RowsOf(int part) => new Source(this, part);

    public void Dispose() => _partition.Dispose();

    private static string[] Texts(in Row row, int[] columns)
    {
        string[] texts = new string[columns.Length];
        for (int index = 0; index < texts.Length; index++)
        {
            ReadOnlySpan<byte> cell = row[columns[index]];
            texts[index] =
                Encoding.UTF8.GetString(TextWrapper.TryUnwrap(cell, out ReadOnlySpan<byte> text) ? text : cell);
        }

        return texts;
    }

    private Row FirstRowOf(int part, RowBatch batch)
    {
        Start(batch);
        _partition.Fetch(_partition.FirstRowOf(part), batch);
        RowCodec.Unpack(batch);
        return batch[0];
    }

    private void Start(RowBatch batch)
    {
        batch.Clear();
        RowBatch sample = _shaped.Written.Sample;
        (batch.SourceNames, batch.Width) = (sample.SourceNames, sample.Width);
        batch.MayHoldWrappers = _partition.MayHoldWrappers;
    }

    /// <summary>The workers unpack the rows, and cut off the columns that were only carried along.</summary>
    private sealed class Source(Parts parts, int part) : IRowSource, IBatchStep
    {
        private readonly Stack<Chunk> _chunks = part < parts.Count ? parts._partition.ChunksOf(part) : [];

        public Table Table => parts._shaped.Written;

        public bool Read(RowBatch batch)
        {
            parts.Start(batch);
            while (batch.DataLength < BatchSize && _chunks.TryPop(out Chunk chunk))
            {
                parts._partition.Fetch(chunk, batch);
            }

            batch.Defer(this);
            return batch.DataLength > 0;
        }

        public void Apply(RowBatch batch)
        {
            RowCodec.Unpack(batch);
            foreach (int column in parts._labels)
            {
                if (batch.Count > 0 && parts._partition.RowsOf(part) > 1 && !parts._keys.Contains(column))
                {
                    CheckLabel(batch, column);
                }
            }

            if (parts._shaped.Source.Table != Table)
            {
                foreach (ref RowEntry entry in batch.Entries)
                {
                    entry.CellCount = Table.Names.Count;
                }
            }
        }

        public void Dispose()
        {
        }

        private void CheckLabel(RowBatch batch, int column)
        {
            Row first = parts.FirstRowOf(part, new RowBatch());
            for (int index = 0; index < batch.Count; index++)
            {
                Row row = batch[index];
                if (Agreement.Differs(first, row, column))
                {
                    string message = $"{Agreement.Describe(first, row, column)}, which gives the file its name; "
                        + "add the column to --split-by, or name the files by {#}";
                    row.TellOnce(Agreement.Code, parts._shaped.Source.Table.NameOf(column), message, isNote: false);
                    return;
                }
            }
        }
    }
}
