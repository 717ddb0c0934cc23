using System.Globalization;
using Rowcast.Reporting;
using Rowcast.Values;

namespace Rowcast.Templates;

/// <summary>Replaces <c>[comment]</c> and <c>[date-1 %d.%m.%Y]</c> in a template's text.</summary>
internal sealed class Placeholders(string? comment, Moment now, string file) : TextReplacer
{
    /// <summary>Version 1 of the template rules allows this before a name, so users' files have it.</summary>
    private const string OldPrefix = "csv2odf-";

    private bool _foundComment;

    public DateTime Now => now.Value;

    /// <summary>Whether there is a comment, and no text so far had a place for it.</summary>
    public bool LeavesCommentOut => comment is not null && !_foundComment;

    /// <summary>For a comment as the user gave it. A character that has to be replaced is warned of.</summary>
    public static Placeholders For(string? comment, DateTimeOffset now, string file, WarningLog log)
    {
        string? writable = comment is null ? null : Writable(comment);
        if (writable?.Count('\uFFFD') != comment?.Count('\uFFFD'))
        {
            log.Warn(WarningLog.UnwritableCode, "a control character in the comment became U+FFFD");
        }

        return new Placeholders(writable, new Moment(now.DateTime, hasDate: true, hasTime: true, now.Offset), file);
    }

    /// <summary>
    /// Whether this is all that a pattern cell holds when it is marked as a date. Ask before replacing.
    /// </summary>
    public static bool IsDateMark(string text) => text.Trim() is OldPrefix + "date" or "[" + OldPrefix + "date]";

    /// <summary>Text for a template's XML: line breaks are line feeds, and what XML cannot hold is U+FFFD.</summary>
    public static string Writable(string text) =>
        string.Concat(text.Replace("\r\n", "\n", StringComparison.Ordinal).Select(character => character switch
        {
            '\r' => '\n',
            (< ' ' and not ('\t' or '\n')) or >= '\uFFFE' => '\uFFFD',
            _ => character,
        }));

    protected override IEnumerable<(int Start, int End, string Value)> Find(string text)
    {
        for (int at = 0, open = -1; at < text.Length; at++)
        {
            if (text[at] == ']' && open >= 0 && ValueOf(text[(open + 1)..at]) is { } value)
            {
                yield return (open, at + 1, value);
            }

            open = text[at] switch { '[' => at, ']' => -1, _ => open };
        }
    }

    private string? ValueOf(string inside)
    {
        // Word processors capitalise a first word, and turn a minus into a dash and a space into one that does not
        // break.
        string name = inside.Replace('\u00A0', ' ');
        name = name.StartsWith(OldPrefix, StringComparison.OrdinalIgnoreCase) ? name[OldPrefix.Length..] : name;
        if (name.Equals("comment", StringComparison.OrdinalIgnoreCase)
            && (name == "comment" || name.Length < inside.Length || comment is not null))
        {
            _foundComment = true;
            return comment ?? "";
        }

        return name.StartsWith("date", StringComparison.Ordinal) ? DateOf(name["date".Length..], inside) : null;
    }

    /// <summary>Null for other text in brackets, such as <c>[date of birth]</c>.</summary>
    private string? DateOf(string rest, string inside)
    {
        int days = 0;
        if (rest.TrimStart() is ['+' or '-' or '–' or '−', .. string afterSign] signed
            && afterSign.TrimStart() is [>= '0' and <= '9', ..] number)
        {
            int digits = number.TakeWhile(char.IsAsciiDigit).Count();
            days = digits <= 5
                ? int.Parse(number[..digits], CultureInfo.InvariantCulture)
                : throw Fault(inside, "the offset is too large");
            days *= signed[0] == '+' ? 1 : -1;
            rest = number[digits..];
        }

        if (rest.Trim().Length > 0 && (rest[0] != ' ' || !rest.Contains('%')))
        {
            return null;
        }

        try
        {
            var pattern = new DatePattern(rest.Trim().Length == 0 ? "%Y-%m-%d" : rest.Trim(), "the format");
            return pattern.Format(new Moment(now.Value.AddDays(days), hasDate: true, hasTime: true, now.Offset));
        }
        catch (RowcastException fault)
        {
            throw Fault(inside, fault.Diagnostic.Message);
        }
    }

    private RowcastException Fault(string inside, string why) =>
        RowcastException.InFile("template", $"the placeholder [{VisibleText.Shorten(inside)}]: {why}", file);
}
