using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Shaping;
using Rowcast.Validation;
using Rowcast.Writing;

namespace Rowcast;

/// <summary>Writes a conversion's documents: shows their values, drives their writers and has them checked.</summary>
internal sealed class Printer
{
    private readonly OutputFormat _format;
    private readonly DocumentBrief _brief;
    private readonly Schemas? _schemas;
    private readonly int _maxErrors;
    private readonly DisplayStep? _display;

    public Printer(OutputFormat format, DocumentBrief brief, Schemas? schemas, int maxErrors)
    {
        (_format, _brief, _schemas, _maxErrors) = (format, brief, schemas, maxErrors);
        if (brief.Data.Types.ShowsAny && !format.ShowsValues)
        {
            _display = new DisplayStep(brief.Data.Table, brief.Data.Types);
            _brief = brief with { Data = brief.Data with { Table = _display.Table, Types = _display.Types } };
        }
    }

    public Func<WriterContext, DocumentWriter> Compile() => _format.Compile(_brief);

    public IVolume OpenVolume(Stream output) => _format.OpenVolume(_brief, output);

    /// <summary>Returns the number of rows.</summary>
    public long Write(
        Func<WriterContext, DocumentWriter> create,
        IRowSource source,
        Stream output,
        RunContext run,
        long limit = long.MaxValue)
    {
        using ValidatingStream? validating =
            _schemas is null ? null : new ValidatingStream(output, _schemas, _maxErrors);
        var context = new WriterContext(_brief.Data.Table, _brief.Data.Types, validating ?? output, run)
        {
            Trace = validating is null ? null : validating.Mark,
        };
        using DocumentWriter writer = create(context);
        long rows = writer.WriteRows(
            _display is null ? source : new SteppedSource(source, _display.Table, _display), run, limit);
        validating?.ExpectEnd();
        writer.End(rows);
        validating?.Finish();
        return rows;
    }
}
