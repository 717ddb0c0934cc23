using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>
/// What a spreadsheet does to a file whose delimiter it does not know. It splits each line at its own delimiter, and on
/// saving pads the lines to one length with that, and wraps each piece that has a quote in quotes of its own.
/// </summary>
/// <param name="Padding">The spreadsheet's delimiter, or <see cref="Dialect.None"/> if lines are only wrapped.</param>
internal sealed record Resaving(int Padding)
{
    private const byte Quote = (byte)'"';

    /// <summary>In bytes. A spreadsheet's cell holds 32,767 characters.</summary>
    private const int LongestCell = 128 * 1024;

    private enum Outcome
    {
        Restored,
        Incomplete,
        NotWrapped,
    }

    /// <summary>
    /// Writes the first record of a text as it was before, with its line end, and returns the length that it has in
    /// the text. If it is incomplete, nothing is written and the length is 0. No line grows, and none is lost.
    /// </summary>
    public int Restore(ReadOnlySpan<byte> text, bool isFinal, OutputBuffer restored)
    {
        int start = restored.Length, end = Lines.FindEnd(text, 0);
        if (end == text.Length && !isFinal)
        {
            return 0;
        }

        // Most lines have no quote, and a line whose quotes are not a spreadsheet's has only been padded.
        bool hasQuote = text[..end].Contains(Quote);
        Outcome outcome = hasQuote ? Unwrap(text, isFinal, restored, ref end) : Outcome.NotWrapped;
        if (outcome != Outcome.Restored)
        {
            restored.Truncate(start);
            if (outcome == Outcome.Incomplete)
            {
                return 0;
            }

            restored.Write(text[..end]);
        }

        if (Padding != Dialect.None)
        {
            restored.Truncate(start + restored.Written[start..].TrimEnd((byte)Padding).Length);
        }

        // An LF that came to stand right after a CR would make one line end of two.
        int next = Lines.SkipEnd(text, end);
        bool wouldMerge = restored.Written.EndsWith((byte)'\r') && text[end..next] is [(byte)'\n'];
        restored.Write(wouldMerge ? "\r"u8 : text[end..next]);
        return next;
    }

    public void Report(WarningLog log, string file, long line)
    {
        string what = Padding == Dialect.None
            ? "whole lines are wrapped in quotes"
            : $"the lines are padded with {VisibleText.Quote($"{(char)Padding}")}";
        log.Note(
            "resaved",
            $"{what}, as a spreadsheet saves a file that it did not split, and that is undone; "
            + "--quote double reads them as they stand",
            file,
            line);
    }

    /// <summary>
    /// Writes the record without the spreadsheet's quotes, and moves the line end to its last line's.
    /// </summary>
    private Outcome Unwrap(ReadOnlySpan<byte> text, bool isFinal, OutputBuffer restored, ref int lineEnd)
    {
        int reach = lineEnd + LongestCell;
        Outcome atTheEnd = isFinal || text.Length > reach ? Outcome.NotWrapped : Outcome.Incomplete;
        bool endsInput = isFinal && text.Length <= reach;
        text = text[..Math.Min(text.Length, reach)];
        for (int at = 0; ; at++)
        {
            int length = WriteCell(text[at..], restored);
            at += length;
            if (length < 0 || (at == text.Length && !endsInput))
            {
                return atTheEnd;
            }

            if (at == text.Length || text[at] is (byte)'\n' or (byte)'\r')
            {
                lineEnd = at;
                return Outcome.Restored;
            }

            if (text[at] != Padding)
            {
                return Outcome.NotWrapped;
            }

            restored.Write(text[at]);
        }
    }

    /// <summary>
    /// Returns the length of the spreadsheet's cell that starts the text, or -1 if its quote stays open.
    /// </summary>
    private int WriteCell(ReadOnlySpan<byte> text, OutputBuffer restored)
    {
        if (!text.StartsWith(Quote))
        {
            byte padding = Padding == Dialect.None ? Quote : (byte)Padding;
            int length = text.IndexOfAny([Quote, padding, (byte)'\n', (byte)'\r']);
            length = length < 0 ? text.Length : length;
            restored.Write(text[..length]);
            return length;
        }

        int closing = Quotes.FindLone(text[1..], Quote);
        if (closing < 0)
        {
            return -1;
        }

        int start = restored.Length;
        restored.Write(text.Slice(1, closing));
        restored.Truncate(start + Quotes.Undouble(restored.Written[start..]));
        return closing + 2;
    }
}
