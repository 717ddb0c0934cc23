using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Shaping;

/// <summary>
/// Another source's rows, a few at a time if need be. A batch's size goes by the bytes that were read, so large
/// computed values for thousands of short rows would not fit in one.
/// </summary>
internal sealed class RationedSource(IRowSource source) : IRowSource
{
    private readonly RowBatch _held = new();
    private RowcastException? _fault;
    private int _given;

    public Table Table => source.Table;

    /// <summary>Null leaves the batches as they come.</summary>
    public int? RowsPerBatch { get; set; }

    public bool Read(RowBatch batch)
    {
        if (RowsPerBatch is not int ration)
        {
            return source.Read(batch);
        }

        batch.Clear();
        if (_given == _held.Count && !TakeMore(batch.Warnings))
        {
            return false;
        }

        (batch.SourceNames, batch.Width) = (_held.SourceNames, _held.Width);
        while (_given < _held.Count && batch.Count < ration)
        {
            batch.AddCopy(_held, _given++);
        }

        return true;
    }

    public void Dispose() => source.Dispose();

    /// <summary>
    /// A fault is kept until the rows before it have been given. The warnings go with the first of the rows.
    /// </summary>
    private bool TakeMore(WarningList warnings)
    {
        _given = 0;
        _held.Clear();
        if (_fault is null ? !source.Read(_held) : throw _fault)
        {
            return false;
        }

        try
        {
            _held.Finish();
        }
        catch (RowcastException fault)
        {
            _fault = fault;
        }

        foreach (Diagnostic warning in _held.Warnings.Shown)
        {
            warnings.Count(warning.Code, warning.Line);
            warnings.Add(warning);
        }

        foreach ((string code, int count) in _held.Warnings.Counts)
        {
            for (int unshown = count - WarningLog.ShownPerCode; unshown > 0; unshown--)
            {
                warnings.Count(code, _held.Count > 0 ? _held.Entries[^1].Line : 0);
            }
        }

        return true;
    }
}
