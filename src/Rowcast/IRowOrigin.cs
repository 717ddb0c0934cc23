using Rowcast.Reading;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast;

/// <summary>Rows that have been opened, and how their values are to be read.</summary>
internal readonly record struct OpenedRows(IRowSource Source, TypeOptions Types);

/// <summary>Where a conversion's rows come from.</summary>
internal interface IRowOrigin
{
    OpenedRows Open(ConversionOptions options, OutputFormat format, RunContext run);
}

/// <summary>Inputs that are read as they were saved, and joined by their columns' names.</summary>
internal sealed class DetectedInputs(IReadOnlyList<Input> inputs) : IRowOrigin
{
    public OpenedRows Open(ConversionOptions options, OutputFormat format, RunContext run)
    {
        var sources = new Sources(inputs, options.Reading with { FillsBatches = format.IsBinary }, run);
        IRowSource source = Unwrapping.Of(sources.Open(), options.Reading, format.KeepsWrappers);
        return new OpenedRows(
            source, options.Types with { PresumesPoint = sources.PresumePoint, SeesWrappers = format.KeepsWrappers });
    }
}
