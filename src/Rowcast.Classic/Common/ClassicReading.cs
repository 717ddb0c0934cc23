using Rowcast.Reading;
using Rowcast.Reading.Bytes;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Classic.Common;

/// <summary>
/// A way in which the classic commands read. Several inputs follow one another, and no cell is moved.
/// </summary>
internal abstract record ClassicReading
{
    /// <summary>Whether of several inputs only the first has a header.</summary>
    public bool HasOneHeader { get; init; }

    /// <summary>What is done to each input's rows before they join those of the others.</summary>
    public Func<IRowSource, IRowSource>? EachInput { get; init; }

    /// <summary>Whether an input that is gzip is unpacked.</summary>
    protected virtual bool Unpacks => false;

    /// <summary>The inputs' rows, after a command's own steps.</summary>
    public IRowOrigin From(IReadOnlyList<Input> inputs, Func<IRowSource, RunContext, IRowSource>? steps = null) =>
        new Origin(this, inputs, steps);

    protected abstract IRowSource Open(ReaderContext context);

    private IRowSource OpenWithSteps(ReaderContext context)
    {
        IRowSource source = Open(context);
        return EachInput?.Invoke(source) ?? source;
    }

    private sealed class Origin(
        ClassicReading reading, IReadOnlyList<Input> inputs, Func<IRowSource, RunContext, IRowSource>? steps)
        : IRowOrigin
    {
        private readonly string[] _names = [.. inputs.Select(input => input.Name)];

        public OpenedRows Open(ConversionOptions options, OutputFormat format, RunContext run)
        {
            ReadOptions first = options.Reading with { FillsBatches = format.IsBinary };
            ReadOptions later = reading.HasOneHeader ? first with { HasHeader = false } : first;
            first.Validate();
            IRowSource source = inputs.Count == 1
                ? Open(0, first, run)
                : new ChainedSource(inputs.Count, index => Open(index, index == 0 ? first : later, run));
            try
            {
                return new OpenedRows(steps?.Invoke(source, run) ?? source, options.Types);
            }
            catch
            {
                source.Dispose();
                throw;
            }
        }

        private IRowSource Open(int index, ReadOptions options, RunContext run)
        {
            var bytes = new InputBytes(inputs[index], run, reading.Unpacks);
            run.BytesExpected += bytes.Size;
            var context = new ReaderContext(bytes, options, run.Log, _names, index);
            return bytes.ReadWith(_ => reading.OpenWithSteps(context));
        }
    }
}
