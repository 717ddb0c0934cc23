using System.Buffers;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Writing.Html;

namespace Rowcast.Writing.Markdown;

/// <summary>
/// Escapes the text of a table's cell in GitHub's Markdown. A character is left bare where its neighbours make it
/// harmless, so that the source stays readable. Markdown ends up as HTML, so it cannot hold what HTML cannot.
/// </summary>
internal sealed class MarkdownEscaper() : HtmlEscaper(WhenActive)
{
    /// <summary>
    /// GitHub looks for emoji and mathematics in the rendered text, where a backslash is gone. A comment splits that
    /// text.
    /// </summary>
    private const string Split = "<!-- -->";

    private static readonly SearchValues<byte> InEntity =
        SearchValues.Create("#0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"u8);
    private static readonly SearchValues<byte> InEmoji =
        SearchValues.Create("+-_0123456789abcdefghijklmnopqrstuvwxyz"u8);

    public static MarkdownEscaper Instance { get; } = new();

    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        // A renderer takes a bare address as it stands, backslashes included, so one that needs any must not become a
        // link.
        if (StartsLink(text, at) && !IsBareToEndOfWord(text, at + 1))
        {
            bool isScheme = text[at] == ':';
            output.Write(isScheme ? @"\:"u8 : @"www\."u8);
            return isScheme ? 1 : 4;
        }

        if (IsActive(text, at))
        {
            return base.WriteSpecial(text, at, output, ref isIntact) + (text[at..].StartsWith("\r\n"u8) ? 1 : 0);
        }

        output.Write(text[at]);
        return 1;
    }

    private static string? WhenActive(char character) => character switch
    {
        '\\' or '|' or '`' or '*' or '_' or '~' or '[' or '<' or '&' => $@"\{character}",
        '\n' or '\r' => "<br>",
        ' ' or '\t' or '\f' => $"&#{(int)character};",
        '$' => $@"{Split}\$",
        ':' => $":{Split}",

        // Never active, but it may start a link.
        'w' => "w",
        _ => IsForbidden(character) ? Unwritable : null,
    };

    /// <summary>
    /// Whether a special character would mean something, or be lost, if it were written bare in this place.
    /// </summary>
    private static bool IsActive(ReadOnlySpan<byte> text, int at) => text[at] switch
    {
        (byte)' ' => at == 0 || at == text.Length - 1,
        (byte)'w' => false,
        (byte)'_' => !EndsWithAlphanumeric(text[..at]) || !StartsWithAlphanumeric(text[(at + 1)..]),
        (byte)'\\' => !StartsWithAlphanumeric(text[(at + 1)..]),
        (byte)'&' => NameBefore((byte)';', text[(at + 1)..], InEntity).Length > 0,
        (byte)':' => IsEmoji(NameBefore((byte)':', text[(at + 1)..], InEmoji)),
        (byte)'$' => EndsMathematics(text[..at], text[(at + 1)..]),
        _ => true,
    };

    private static bool StartsLink(ReadOnlySpan<byte> text, int at) => text[at] == ':'
        ? text[at..].StartsWith("://"u8)
        : text[at..].StartsWith("www."u8) && (at == 0 || text[at - 1] != '/');

    /// <summary>Gives up at the start of another link, so that no byte is looked at more than twice.</summary>
    private static bool IsBareToEndOfWord(ReadOnlySpan<byte> text, int at)
    {
        for (; Instance.Special.IndexIn(text[at..]) is >= 0 and int run; at++)
        {
            at += run;
            if (text[at] is (byte)'\n' or (byte)'\r' || (text[at] == ' ' && !IsActive(text, at)))
            {
                break;
            }

            if (Ascii.IsValid(text[at]) && (IsActive(text, at) || StartsLink(text, at)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The run of letters at the start of the text, if the given byte ends it.</summary>
    private static ReadOnlySpan<byte> NameBefore(byte end, ReadOnlySpan<byte> text, SearchValues<byte> letters) =>
        text.IndexOfAnyExcept(letters) is >= 0 and int length && text[length] == end ? text[..length] : [];

    /// <summary>Only four names have no letter, so the minutes of a time are safe.</summary>
    private static bool IsEmoji(ReadOnlySpan<byte> name) => name.ContainsAnyInRange((byte)'a', (byte)'z')
        || name.SequenceEqual("+1"u8) || name.SequenceEqual("-1"u8) || name.SequenceEqual("100"u8)
        || name.SequenceEqual("1234"u8);

    /// <summary>A dollar sign that starts a price or a word ends no formula.</summary>
    private static bool EndsMathematics(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after) =>
        after is not [>= (byte)'0' and <= (byte)'9', ..]
            && !(before is [.., (byte)' '] && StartsWithAlphanumeric(after))
            && before.LastIndexOf((byte)'$') >= 0;

    private static bool StartsWithAlphanumeric(ReadOnlySpan<byte> text) =>
        Rune.DecodeFromUtf8(text, out Rune first, out _) == OperationStatus.Done && Rune.IsLetterOrDigit(first);

    private static bool EndsWithAlphanumeric(ReadOnlySpan<byte> text) =>
        Rune.DecodeLastFromUtf8(text, out Rune last, out _) == OperationStatus.Done && Rune.IsLetterOrDigit(last);
}
