using Rowcast.Reading.Bytes;
using Rowcast.Reading.Xml;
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
        bool hasCsv = false, hasXml = false;
        if (inputs.Count > 1 && (options.Verbatim is not null || options.ClassicXml is not null))
        {
            ReadOptions later = options.Verbatim is { HasOneHeader: true } ? options with { HasHeader = false } : options;
            return new ChainedSource(inputs.Count, index => OpenFirstTime(index, index == 0 ? options : later).Item1);
        }

        IEnumerable<(IRowSource Source, Func<IRowSource>? Reopen)> opened = inputs.Select((_, index) => OpenFirstTime(index, options));
        return inputs.Count == 1 ? opened.First().Source : new JoinedSource(opened, names, run.Log);

        (IRowSource, Func<IRowSource>?) OpenFirstTime(int index, ReadOptions reading)
        {
            Input input = inputs[index];
            if (input.Reader is not null)
            {
                RequireUseAtLast(index, reading);
                run.BytesExpected = null;
                return (new DataReaderSource(input, reading, run, names, index), null);
            }

            long readBefore = run.BytesRead;
            var text = new TextInput(input, reading, run);
            IRowSource source = OpenRows(text, reading, run.Log, index);
            run.BytesExpected += text.Size;
            long sampled = run.BytesRead - readBefore;
            return (source, input.IsFile && text.Size is > 0 ? Reopen : null);

            IRowSource Reopen()
            {
                // The first opening has given the warnings about the header, and counted the sample's bytes.
                run.AddBytesRead(-sampled);
                return OpenRows(new TextInput(input, reading, run), reading, new WarningLog(), index);
            }
        }

        void RequireUseAtLast(int index, ReadOptions reading)
        {
            if (index == inputs.Count - 1)
            {
                reading.RequireUse(hasCsv, hasXml);
            }
        }

        IRowSource OpenRows(TextInput text, ReadOptions reading, WarningLog log, int index)
        {
            try
            {
                (hasCsv, hasXml) = (hasCsv || !text.IsXml, hasXml || text.IsXml);
                RequireUseAtLast(index, reading);
                return text.IsXml ? new XmlRowSource(text, reading, log, names, index)
                    : reading.Verbatim is null ? new CsvSource(text, reading, log, names, index)
                    : new VerbatimSource(text, reading, log, names, index);
            }
            catch
            {
                text.Dispose();
                throw;
            }
        }
    }
}
