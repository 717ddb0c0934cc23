using Rowcast.Buffering;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Rows;

namespace Rowcast.Reading.Detection;

/// <summary>
/// Finds out whether a sample is a table inside the lines of another, as a <see cref="Resaving"/> leaves it.
/// </summary>
internal static class ResavingDetector
{
    private const double Most = 0.8;

    /// <summary>The dialect with its resaving, or null if the whole lines are best read as they stand.</summary>
    public static Dialect? Detect(ReadOnlySpan<byte> lines, Trial asTheyStand, DialectHints hints)
    {
        if (hints.Quote is not null || lines.IsEmpty)
        {
            return null;
        }

        // The first line is a header or a title, and so it is padded if any is.
        byte last = SampleLines.LineAt(lines, 0) is [.., byte end] ? end : default;
        bool mayBePadded = last is (byte)';' or (byte)',' or (byte)'\t'
            && hints.Delimiter?.Contains((char)last) != true;
        if (mayBePadded && TryPadded(lines, last, asTheyStand, hints) is { } padded)
        {
            return padded;
        }

        bool hasUnsplitRows = asTheyStand.Split.Count < asTheyStand.Rows;
        return hasUnsplitRows && lines.Contains((byte)'"') ? TryWrapped(lines, asTheyStand, hints) : null;
    }

    private static Dialect? TryPadded(ReadOnlySpan<byte> lines, byte padding, Trial asTheyStand, DialectHints hints)
    {
        if (!HasOtherDelimiter(lines, padding, hints))
        {
            return null;
        }

        var resaving = new Resaving(padding);
        Span<byte> restored = Restore(lines, resaving);
        Trial original = DialectDetector.BestReading(restored, hints);
        if (!IsTable(original) || original.Dialect.Delimiter[0] == padding || !HasEqualLines(lines, padding))
        {
            return null;
        }

        // With more than padding after the header's first piece, the lines may be a table just as they stand.
        ReadOnlySpan<byte> table = restored[SampleLines.SkipComments(restored)..];
        ReadOnlySpan<byte> header = SampleLines.LineAt(table, Lines.Skip(table, original.Split.TableLine - 1));
        bool isBetter = !header.Contains(padding) || asTheyStand.Dialect.Delimiter[0] != padding
            || original.Score > asTheyStand.Score;
        return isBetter ? original.Result with { Resaving = resaving } : null;
    }

    private static Dialect? TryWrapped(ReadOnlySpan<byte> lines, Trial asTheyStand, DialectHints hints)
    {
        (int all, int wrapped, int withQuotes) = CountWrapped(lines);
        bool areAllWrapped = all > 1 && wrapped >= Most * all;

        // A spreadsheet wraps a line for the quotes in it. Other lines in quotes are titles and footnotes.
        if (!areAllWrapped && withQuotes == 0)
        {
            return null;
        }

        var resaving = new Resaving(Dialect.None);
        Trial original = DialectDetector.BestReading(Restore(lines, resaving), hints);
        bool isBetter = asTheyStand.Width == 0
            ? IsTableOfNames(original)
            : original.Regularity > asTheyStand.Regularity && original.Width >= asTheyStand.Width;
        return IsTable(original) && isBetter ? original.Result with { Resaving = resaving } : null;
    }

    private static bool IsTable(Trial original) =>
        original is { Width: > 1, Regularity: >= 0.5, Dialect: { Delimiter: "," or ";" or "\t" or "|", Quote: '"' } }
        && (original.HasEvidentHeader || (!original.IsPunctuation && !IsUnderOneName(original)));

    private static bool IsUnderOneName(Trial original) => original is { FirstRowWidth: 1, Split.IsSetOff: false };

    /// <summary>
    /// Whether it is more than one column of lists or addresses, which are in quotes for their commas.
    /// </summary>
    private static bool IsTableOfNames(Trial original) =>
        original.Split.IsTable && (original.FirstRowWidth == original.Width || original.HasEvidentHeader)
        && (!original.IsSpaced || original.HasEvidentHeader);

    private static bool HasOtherDelimiter(ReadOnlySpan<byte> lines, byte padding, DialectHints hints)
    {
        foreach (byte mark in ",;\t|"u8)
        {
            if (mark != padding && lines.Count(mark) >= Lines.Count(lines) / 2 && lines.Contains(mark))
            {
                return hints.Delimiter is null or "," or ";" or "\t" or "|";
            }
        }

        return false;
    }

    /// <summary>Whether the padding gives most lines one number of pieces, or at least ends most of them.</summary>
    private static bool HasEqualLines(ReadOnlySpan<byte> lines, byte padding)
    {
        var pieces = new Trial(lines, isWhole: true, new Dialect { Delimiter = $"{(char)padding}" }, new RowBatch());
        int padded = lines.Count([padding, (byte)'\n']) + lines.Count([padding, (byte)'\r']);
        padded += lines[^1] == padding ? 1 : 0;
        return (pieces.Split.IsTable && pieces.FirstRowWidth == pieces.Width) || padded >= Most * pieces.Rows;
    }

    /// <summary>
    /// The lines that are not blank, those of them that are one quoted cell, and those that hold quotes too.
    /// </summary>
    private static (int All, int Wrapped, int WithQuotes) CountWrapped(ReadOnlySpan<byte> lines)
    {
        int all = 0, wrapped = 0, withQuotes = 0;
        for (int at = 0; at < lines.Length; at = Lines.SkipEnd(lines, Lines.FindEnd(lines, at)))
        {
            int closing = lines[at] == '"' ? Quotes.FindLone(lines[(at + 1)..]) : -1;
            all += Lines.FindEnd(lines, at) > at ? 1 : 0;
            if (closing > 0 && Lines.FindEnd(lines, at + 1 + closing) == at + closing + 2)
            {
                wrapped++;
                withQuotes += lines.Slice(at + 1, closing).Contains((byte)'"') ? 1 : 0;
                at += closing;
            }
        }

        return (all, wrapped, withQuotes);
    }

    private static Span<byte> Restore(ReadOnlySpan<byte> lines, Resaving resaving)
    {
        var restored = new OutputBuffer();
        while (!lines.IsEmpty)
        {
            lines = lines[resaving.Restore(lines, isFinal: true, restored)..];
        }

        return restored.Written;
    }
}
