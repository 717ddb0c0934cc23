using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running.Spooling;
using Rowcast.Shaping;

namespace Rowcast.Classic.CsvFix.Keys;

/// <summary>
/// The rows whose key comes more than once. A key's first row waits, and goes just before its second.
/// </summary>
internal sealed class RepeatsSource(IRowSource source, RowKey key, ShapeOptions options)
    : UniqueSource(source, key, options)
{
    private readonly RowStore _firstRows = new(options.KeyMemory);
    private readonly List<bool> _isWaiting = [];
    private readonly OutputBuffer _scratch = new();

    public override void Dispose()
    {
        base.Dispose();
        _firstRows.Dispose();
    }

    protected override void Choose(RowBatch batch, ReadOnlySpan<int> keys, int nextNew)
    {
        for (int index = 0; index < keys.Length; index++)
        {
            int number = keys[index];
            if (number == _firstRows.Count)
            {
                _firstRows.Add(batch, index);
                _isWaiting.Add(true);
                continue;
            }

            if (_isWaiting[number])
            {
                _isWaiting[number] = false;
                _firstRows.Fetch(number, batch, _scratch);
            }

            batch.AddRow(batch.Entries[index]);
        }

        batch.RemoveFirst(keys.Length);
    }
}
