using Rowcast.Reading.Bytes;
using Rowcast.Reading.Csv;
using Rowcast.Reading.Xml;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading;

/// <summary>What a reader is given. <c>Source</c> is the input's place in <c>SourceNames</c>.</summary>
internal sealed record ReaderContext(
    InputBytes Input, ReadOptions Options, WarningLog Log, IReadOnlyList<string> SourceNames, int Source);

/// <summary>The rows of one file or stream, which it closes.</summary>
internal interface IFileSource : IRowSource
{
    Findings Findings { get; }

    /// <summary>It may be known only once all has been read.</summary>
    string EncodingName { get; }
}

/// <summary>A row of the table of readers.</summary>
/// <param name="Format">What the library calls it.</param>
/// <param name="Name">What messages call it. In lower case, it is the value of <c>--from</c>.</param>
/// <param name="Recognises">Whether an input looks like this kind, by its name and its start.</param>
/// <param name="Open">Examines an input, and gives its rows.</param>
/// <param name="OwnOption">One of the given options that applies only to this kind, if there is any.</param>
internal sealed record ReaderInfo(
    InputFormat Format,
    string Name,
    Func<InputBytes, bool> Recognises,
    Func<ReaderContext, IFileSource> Open,
    Func<ReadOptions, string?> OwnOption)
{
    /// <summary>Whether numbers in such a file are known to have a decimal point.</summary>
    public bool PresumesPoint { get; init; }

    public string Choice => Name.ToLowerInvariant();
}

/// <summary>The one table of readers.</summary>
internal static class Readers
{
    /// <summary>The last that recognises an input reads it.</summary>
    public static readonly ReaderInfo[] All =
    [
        new(InputFormat.Csv, "CSV", _ => true, context => new CsvSource(context), CsvSource.OwnOption),
        new(InputFormat.Xml, "XML", XmlSniffer.IsXml, context => XmlSource.Open(context), XmlSource.OwnOption)
        {
            PresumesPoint = true,
        },
    ];

    /// <summary>Waits for the input's start, and picks its reader.</summary>
    public static ReaderInfo For(InputBytes input, ReadOptions options)
    {
        input.AwaitSample(options);
        return options.From is { } from
            ? Array.Find(All, reader => reader.Format == from)!
            : Array.FindLast(All, reader => reader.Recognises(input))!;
    }

    /// <summary>Refuses an option that applies to none of the inputs. With no reader, they are data readers.</summary>
    public static void RequireUse(ReadOptions options, IReadOnlyList<ReaderInfo> used)
    {
        ReaderInfo? unused =
            Array.FindLast(All, reader => !used.Contains(reader) && reader.OwnOption(options) is not null);
        if (used.Count == 0 && (unused is not null || options is not { From: null, Encoding: null }))
        {
            throw RowcastException.Usage(
                $"of the options for reading, only {nameof(options.Trim)} and {nameof(options.MaxRecordSize)} "
                + "apply to a data reader");
        }

        if (unused is not null)
        {
            throw RowcastException.Usage(
                $"{unused.OwnOption(options)} applies to {unused.Name}, and the input is read as {used[0].Name}; "
                + $"pass --from {unused.Choice} if it is {unused.Name}");
        }
    }
}
