using System.Text;

namespace Rowcast.Cli.Io;

/// <summary>Standard error: whole messages, and below them a status line that each message first wipes.</summary>
internal static class Messages
{
    private const string WipeLine = "\r\e[K";

    private static readonly Lock Gate = new();
    private static readonly Stream Stream = StandardStreams.OpenError();
    private static bool _showsStatus;

    /// <summary>What a message that names no file starts with.</summary>
    public static string ProgramName { get; set; } = "rowcast";

    public static Func<Diagnostic, Diagnostic>? Reword { get; set; }

    public static void Warning(Diagnostic warning) => Error(warning);

    /// <summary>The options with their warnings and notes sent here, unless they are to be hidden.</summary>
    public static ConversionOptions ListenTo(ConversionOptions options, bool quiet) =>
        quiet ? options : options with { OnWarning = Warning, OnNote = Warning };

    public static void Error(Diagnostic error)
    {
        error = Reword?.Invoke(error) ?? error;
        Line(error.File is null ? $"{ProgramName}: {error}" : error.ToString());
    }

    public static void Line(string text) => Send(text + "\n", isStatus: false);

    /// <summary>Replaces the status line, or with an empty text removes it.</summary>
    public static void Status(string text) => Send(text, isStatus: text.Length > 0);

    private static void Send(string text, bool isStatus)
    {
        lock (Gate)
        {
            try
            {
                Stream.Write(Encoding.UTF8.GetBytes(_showsStatus ? WipeLine + text : text));
                _showsStatus = isStatus;
            }
            catch (IOException)
            {
                // There is nowhere left to say it, and the document may still be wanted.
            }
        }
    }
}
