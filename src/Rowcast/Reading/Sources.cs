using Rowcast.Reading.Bytes;
using Rowcast.Rows;
using Rowcast.Rows.Flow;

namespace Rowcast.Reading;

/// <summary>Opens inputs as rows.</summary>
internal static class Sources
{
    public static IRowSource Open(IReadOnlyList<Input> inputs, ReadOptions options, RunContext run)
    {
        options.Validate();
        string[] names = [.. inputs.Select(input => input.Name)];
        if (inputs.Count > 1 && (options.Verbatim is not null || options.ClassicXml is not null))
        {
            ReadOptions later = options.Verbatim is { HasOneHeader: true } ? options with { HasHeader = false } : options;
            return new ChainedSource(inputs.Count, index => OpenFirstTime(inputs[index], index == 0 ? options : later, run, names, index).Item1);
        }

        IEnumerable<(IRowSource Source, Func<IRowSource>? Reopen)> opened = inputs.Select((input, index) => OpenFirstTime(input, options, run, names, index));
        return inputs.Count == 1 ? opened.First().Source : new JoinedSource(opened, names, run.Log);
    }

    private static (IRowSource, Func<IRowSource>?) OpenFirstTime(Input input, ReadOptions options, RunContext run, string[] names, int index)
    {
        long readBefore = run.BytesRead;
        var text = new TextInput(input, options, run);
        IRowSource source = OpenRows(text, options, run.Log, names, index);
        run.BytesExpected += text.Size;
        long sampled = run.BytesRead - readBefore;
        return (source, input.IsFile && text.Size is > 0 ? Reopen : null);

        IRowSource Reopen()
        {
            // The first opening has given the warnings about the header, and counted the sample's bytes.
            run.AddBytesRead(-sampled);
            return OpenRows(new TextInput(input, options, run), options, new WarningLog(), names, index);
        }
    }

    private static IRowSource OpenRows(TextInput text, ReadOptions options, WarningLog log, string[] names, int index)
    {
        try
        {
            return options.Verbatim is null ? new CsvSource(text, options, log, names, index) : new VerbatimSource(text, options, log, names, index);
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }
}
