using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reading.Detection;

namespace Rowcast.Classic.Csv2Latex;

/// <summary>
/// The guess of <c>csv2latex --guess</c>, for which any punctuation can enclose cells or separate them, as in
/// <c>%Oak, red%:%dry%</c>. <see cref="DialectDetector"/> knows only the marks in common use.
/// </summary>
internal static class BlockGuesser
{
    private const string UsualSeparators = ",;\t|:";

    /// <summary>The dialect of a sample, which may stop anywhere unless it <paramref name="isWhole"/>.</summary>
    public static BlockDialect Guess(ReadOnlySpan<byte> text, bool isWhole)
    {
        text = SampleLines.Window(text.TrimStart("\r\n"u8), isWhole);
        ReadOnlySpan<byte> firstLine = SampleLines.LineAt(text, 0);
        return FromFirstBlock(firstLine) ?? new BlockDialect(SeparatorOfPlainCells(text, firstLine));
    }

    /// <summary>If the line starts with an enclosed cell: its mark, and as the separator what follows it.</summary>
    private static BlockDialect? FromFirstBlock(ReadOnlySpan<byte> line)
    {
        if (line is not [byte block, ..] || !IsPunctuation(block))
        {
            return null;
        }

        int close = 1;
        while (close < line.Length && (line[close] != block || (close + 1 < line.Length && line[close + 1] == block)))
        {
            close += line[close] == block ? 2 : 1;
        }

        if (close >= line.Length)
        {
            return null;
        }

        if (close == line.Length - 1)
        {
            // In ",a," the commas separate, and in "%a%" the marks enclose the only cell.
            return IsUsualSeparator(block) ? null : new BlockDialect(",", (char)block);
        }

        byte separator = line[close + 1];
        bool enclosesLastCell = line.TrimEnd(" \t"u8)[^1] == block && line[(close + 1)..].Count(block) > 1;
        bool isConvincing = enclosesLastCell || block is (byte)'"' or (byte)'\'';
        return isConvincing && IsMark(separator) && !(IsUsualSeparator(block) && separator == '"')
            ? new BlockDialect($"{(char)separator}", (char)block)
            : null;
    }

    /// <summary>
    /// A common separator if one makes a table; or else the first punctuation that most lines have as often as the
    /// first; or else, for rows of uneven length, the first mark that is in a good share of the lines.
    /// </summary>
    private static string SeparatorOfPlainCells(ReadOnlySpan<byte> text, ReadOnlySpan<byte> firstLine)
    {
        string detected =
            DialectDetector.Detect(text, isWhole: true, new DialectHints(null, '"', Dialect.None)).Delimiter;
        if (detected != " " && firstLine.Contains((byte)detected[0]))
        {
            return detected;
        }

        List<MarkUse> uses = [];
        foreach (byte mark in firstLine.ToArray().Distinct().Where(mark => mark != '"' && IsMark(mark)))
        {
            uses.Add(UseOf(text, mark, firstLine.Count(mark)));
        }

        MarkUse? best = uses.Find(use => use.Mark != ' ' && use.AsInFirst * 2 > use.Lines)
            ?? uses.Find(use => IsUsualSeparator(use.Mark))
            ?? uses.Find(use => use.AtAll * 2 >= use.Lines);
        return best is null ? detected : $"{(char)best.Mark}";
    }

    private static MarkUse UseOf(ReadOnlySpan<byte> text, byte mark, int timesInFirst)
    {
        int lines = 0, atAll = 0, asInFirst = 0;
        for (int at = 0; at < text.Length; at = Lines.SkipEnd(text, Lines.FindEnd(text, at)))
        {
            ReadOnlySpan<byte> line = SampleLines.LineAt(text, at);
            lines += line.IsEmpty ? 0 : 1;
            atAll += line.Contains(mark) ? 1 : 0;
            asInFirst += line.Count(mark) == timesInFirst ? 1 : 0;
        }

        return new MarkUse(mark, lines, atAll, asInFirst);
    }

    private static bool IsMark(byte value) => IsPunctuation(value) || value is (byte)' ' or (byte)'\t';

    private static bool IsUsualSeparator(byte value) => UsualSeparators.Contains((char)value, StringComparison.Ordinal);

    private static bool IsPunctuation(byte value) =>
        value is > (byte)' ' and < 0x7F && !char.IsAsciiLetterOrDigit((char)value);

    /// <summary>
    /// Of so many lines that are not empty, how many have a mark, and how many as often as the first.
    /// </summary>
    private sealed record MarkUse(byte Mark, int Lines, int AtAll, int AsInFirst);
}
