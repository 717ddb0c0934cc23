using System.Runtime.Versioning;
using Rowcast.Reporting;
using Rowcast.Running;
using Rowcast.Splitting;

namespace Rowcast;

/// <summary>Turns rows, from CSV, XML or a data reader, into a document.</summary>
public static class Converter
{
    /// <summary>Reads the input and writes the document, in memory that does not grow with the input.</summary>
    /// <param name="input">A file, a stream or a data reader.</param>
    /// <param name="output">Left open. After a fault it may hold the start of the document, but never its end.</param>
    /// <param name="format">The kind of document, such as <c>new XmlFormat { Root = "orders" }</c>.</param>
    /// <param name="options">What not to detect, and how to report.</param>
    /// <param name="cancellationToken">Stops the work, even while it waits for a silent stream.</param>
    /// <exception cref="RowcastException">The data, an input file or the options are at fault.</exception>
    public static ConversionResult Convert(
        Input input,
        Stream output,
        OutputFormat format,
        ConversionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        return ConvertAll([input], output, format, options, cancellationToken);
    }

    /// <summary>
    /// Like <see cref="Convert"/>, for several inputs whose rows follow one another and whose columns are joined by
    /// name.
    /// </summary>
    /// <exception cref="RowcastException">The data, an input file or the options are at fault.</exception>
    public static ConversionResult ConvertAll(
        IReadOnlyList<Input> inputs,
        Stream output,
        OutputFormat format,
        ConversionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Check(inputs, output, format, options);
        return new Job(format, options).Run(new DetectedInputs(inputs), new OneStream(output), cancellationToken);
    }

    /// <summary>
    /// Like <see cref="Convert"/>, on a thread of its own. Streams are used only through their asynchronous methods,
    /// and a read or write that is pending when the work ends is cancelled.
    /// </summary>
    /// <exception cref="RowcastException">The data, an input file or the options are at fault.</exception>
    [UnsupportedOSPlatform("browser")]
    public static Task<ConversionResult> ConvertAsync(
        Input input,
        Stream output,
        OutputFormat format,
        ConversionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        return ConvertAllAsync([input], output, format, options, cancellationToken);
    }

    /// <summary>
    /// Like <see cref="ConvertAsync"/>, for several inputs whose rows follow one another and whose columns are joined
    /// by name.
    /// </summary>
    /// <exception cref="RowcastException">The data, an input file or the options are at fault.</exception>
    [UnsupportedOSPlatform("browser")]
    public static Task<ConversionResult> ConvertAllAsync(
        IReadOnlyList<Input> inputs,
        Stream output,
        OutputFormat format,
        ConversionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Check(inputs, output, format, options);
        Input[] given = [.. inputs];
        return BackgroundRun.Start(
            run => ConvertAll(
                Array.ConvertAll(given, input => input.Within(run)),
                new AwaitedStream(output, run),
                format.Within(run),
                options.Within(run),
                cancellationToken),
            cancellationToken);
    }

    /// <summary>Writes a document for each part that <see cref="ConversionOptions.Split"/> makes of the rows.</summary>
    /// <param name="inputs">
    /// One or more, whose rows follow one another. All are read before any part is written.
    /// </param>
    /// <param name="open">
    /// Gives the stream for a part. It is called for one part at a time, in order, though not always on the caller's
    /// thread. Each stream is disposed before the next is asked for.
    /// </param>
    /// <param name="format">The kind of each document.</param>
    /// <param name="options">They must have a <see cref="ConversionOptions.Split"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RowcastException">The data, an input file or the options are at fault.</exception>
    public static ConversionResult ConvertEach(
        IReadOnlyList<Input> inputs,
        Func<DocumentPart, Stream> open,
        OutputFormat format,
        ConversionOptions options,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(open);
        ArgumentNullException.ThrowIfNull(options?.Split);
        Check(inputs, Stream.Null, format, options);
        return new Job(format, options).Run(new DetectedInputs(inputs), new GivenStreams(open), cancellationToken);
    }

    private static ConversionOptions Check(
        IReadOnlyList<Input> inputs, Stream output, OutputFormat format, ConversionOptions? options)
    {
        Arguments.ThrowIfAnyNull(inputs);
        ArgumentOutOfRangeException.ThrowIfZero(inputs.Count);
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(format);
        options ??= new ConversionOptions();
        options.CheckArguments();
        return output.CanWrite
            ? options
            : throw new ArgumentException("The stream is closed, or is not for writing.", nameof(output));
    }
}
