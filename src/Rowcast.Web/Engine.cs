using System.Runtime.InteropServices.JavaScript;
using Rowcast.Buffering;
using Rowcast.Options;
using Rowcast.Splitting;
using Rowcast.Validation;
using Rowcast.Writing;
using Rowcast.Writing.Json;

namespace Rowcast.Web;

/// <summary>
/// What the page's worker calls. Options come as the command takes them, a name and then a value, and name the files
/// that have been stored. Each answer is a JSON object, with <c>errors</c> and <c>warnings</c> where there can be any.
/// </summary>
internal static partial class Engine
{
    private static readonly Dictionary<string, byte[]> Files = [];

    [JSExport]
    public static string Describe() => Menus.AsJson();

    [JSExport]
    public static void Store(string name, byte[] bytes) => Files[name] = bytes;

    [JSExport]
    public static void Forget(string name) => Files.Remove(name);

    /// <summary>What was detected in the sample, and the first rows after shaping.</summary>
    [JSExport]
    public static string Look(string file, string[] options, int rows) => Answer(_ =>
    {
        ConversionOptions parsed =
            ConversionArguments.ParseOptions(Values(options)) with { Schemas = [], Split = null };
        string found = InspectionReport.AsJson(
            Inspection.Of(Open(file), parsed with { Types = new TypeOptions() }, countsRows: false));
        using var table = new MemoryStream();
        try
        {
            Converter.Convert(Open(file), table, new PreviewFormat(), Limited(parsed, rows));
            return $"\"found\":{found},\"table\":{System.Text.Encoding.UTF8.GetString(table.ToArray())}";
        }
        catch (RowcastException)
        {
            // The conversion itself tells of the fault.
            return $"\"found\":{found}";
        }
    });

    /// <summary>
    /// Sends the document to the worker. With <paramref name="rows"/> above 0 it is a preview of so many, which no
    /// schema judges. The parts of a split come as a zip file.
    /// </summary>
    [JSExport]
    public static string Convert(string file, string[] options, int rows) => Answer(warnings =>
    {
        OptionValues values = Values(options);
        FormatInfo chosen = ConversionArguments.ChooseFormat(values, outputName: null);
        (OutputFormat format, ConversionOptions parsed) = ConversionArguments.Parse(values, chosen);
        format = format.Prepare();
        parsed = rows > 0 ? Limited(parsed, rows) with { Schemas = [] } : parsed;
        parsed = parsed with { OnWarning = warnings.Add, OnNote = warnings.Add, Progress = new ProgressRelay() };
        using var output = new OutputRelay();
        string ending = ConversionArguments.EndingOf(format, chosen);
        if (parsed.Split is not { } split)
        {
            return Made(Converter.Convert(Open(file), output, format, parsed), ending, format.IsBinary);
        }

        using var zip = new ZipDestination(output, split, ending, arePacked: format.IsBinary);
        return Made(new Job(format, parsed).Run(new DetectedInputs([Open(file)]), zip), ".zip", isBinary: true);
    });

    [JSExport]
    public static string Validate(string file, string[] options) => Answer(warnings =>
    {
        using var document = new WatchedStream(Files[file]);
        ValidationResult result =
            XmlValidator.Validate(Input.FromStream(document, file), ValidationArguments.Parse(Values(options)));
        warnings.AddRange(result.Warnings);
        return $"\"summary\":{JsonEscaper.Quote(result.Summary)},\"faults\":{DiagnosticJson.Of(result.Errors)}";
    });

    /// <summary>Part of a file as text, from a line on, for the page to show.</summary>
    [JSExport]
    public static string Text(string file, string? encoding, int firstLine, int size) => Answer(_ =>
    {
        (string text, bool isWhole) = SourceText.Read(Open(file), encoding, firstLine, size);
        return $"\"text\":{JsonEscaper.Quote(text)},\"isWhole\":{(isWhole ? "true" : "false")}";
    });

    [JSImport("write", "worker")]
    private static partial void SendOutput([JSMarshalAs<JSType.MemoryView>] Span<byte> bytes);

    [JSImport("progress", "worker")]
    private static partial void SendProgress(double share);

    private static Input Open(string name) => Input.FromStream(new MemoryStream(Files[name], writable: false), name);

    private static string Made(ConversionResult result, string ending, bool isBinary) =>
        $"\"rows\":{result.Rows},\"ending\":{JsonEscaper.Quote(ending)},\"isBinary\":{(isBinary ? "true" : "false")}";

    private static ConversionOptions Limited(ConversionOptions options, int rows) =>
        options with { Shape = options.Shape with { Limit = Math.Min(rows, options.Shape.Limit ?? rows) } };

    private static OptionValues Values(string[] options)
    {
        var values = new OptionValues { OpenFile = Open };
        foreach (string[] option in options.Chunk(2))
        {
            values.Add(option[0], option[1]);
        }

        return values;
    }

    private static string Answer(Func<List<Diagnostic>, string> members)
    {
        List<Diagnostic> warnings = [];
        try
        {
            return $"{{{members(warnings)},\"errors\":[],\"warnings\":{DiagnosticJson.Of(warnings)}}}";
        }
        catch (RowcastException fault)
        {
            return $"{{\"errors\":{DiagnosticJson.Of(fault.Diagnostics)},\"warnings\":{DiagnosticJson.Of(warnings)}}}";
        }
    }

    private sealed class OutputRelay() : ForwardStream(FileAccess.Write)
    {
        public override unsafe void Write(ReadOnlySpan<byte> buffer)
        {
            // The marshaller takes only a writable span. The worker copies it.
            fixed (byte* start = buffer)
            {
                SendOutput(new Span<byte>(start, buffer.Length));
            }
        }
    }

    private sealed class ProgressRelay : IProgress<ConversionProgress>
    {
        public void Report(ConversionProgress value) =>
            SendProgress((double)value.BytesRead / Math.Max(1, value.TotalBytes ?? 1));
    }

    private sealed class WatchedStream(byte[] bytes) : MemoryStream(bytes, writable: false)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            SendProgress((double)Position / Math.Max(1, Length));
            return base.Read(buffer, offset, count);
        }
    }
}
