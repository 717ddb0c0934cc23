using System.Diagnostics;
using System.Globalization;
using Rowcast.Reporting;

namespace Rowcast.Cli.Io;

/// <summary>Shows how far a long run has come, on the status line.</summary>
internal sealed class ProgressLine : IProgress<ConversionProgress>, IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly long _started = Stopwatch.GetTimestamp();
    private TimeSpan _next = TimeSpan.FromSeconds(1);

    /// <summary>Null unless a person is watching. Rows that scroll past at the terminal are progress enough.</summary>
    public static ProgressLine? ForTerminal(bool outputIsTerminal) =>
        !outputIsTerminal && StandardStreams.ErrorIsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb"
            ? new ProgressLine()
            : null;

    public void Report(ConversionProgress value)
    {
        TimeSpan elapsed = Stopwatch.GetElapsedTime(_started);
        if (elapsed >= _next)
        {
            _next = elapsed + Interval;
            string share = value.TotalBytes is > 0 and long total
                ? $" of {ByteSize.Format(total)} ({Math.Min(100, 100 * value.BytesRead / total)}%)"
                : "";
            Messages.Status(
                string.Create(
                    CultureInfo.InvariantCulture, $"{value.Rows:N0} rows, {ByteSize.Format(value.BytesRead)}{share}"));
        }
    }

    public void Dispose() => Messages.Status("");
}
