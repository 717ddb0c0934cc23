using System.Runtime.CompilerServices;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Html;

/// <summary>
/// Escapes text so that an HTML parser gives it back, from an element's content or from an attribute in either kind of
/// quotes. The controls and noncharacters that HTML forbids become U+FFFD.
/// </summary>
internal class HtmlEscaper(Func<char, string?> replacement) : Escaper(replacement, LeadOfC1Controls)
{
    private const int LeadOfC1Controls = 0xC2;

    public static HtmlEscaper Text { get; } = new(character => character switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' => "&quot;",
        '\'' => "&#39;",

        // A parser turns a bare carriage return into a line feed.
        '\r' => "&#13;",
        _ => IsForbidden(character) ? Unwritable : null,
    });

    private static string Replaced =>
        "a control character or noncharacter that a web page cannot hold became U+FFFD; remove it, or choose JSON";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void WarnOfReplacement(in Row row, string? column) =>
        row.Warn(WarningLog.UnwritableCode, column, $"{Replaced}");

    /// <summary>Escapes a column's name, and warns if that changed it.</summary>
    public string EscapeName(WriterContext context, int column)
    {
        string escaped = Escape(context.Table.Names[column], out bool isIntact);
        if (!isIntact)
        {
            context.WarnOfHeader(WarningLog.UnwritableCode, Replaced, column);
        }

        return escaped;
    }

    /// <summary>Escapes an option's value, and warns if that changed it.</summary>
    public string EscapeOption(WriterContext context, string option, string value)
    {
        string escaped = Escape(value, out bool isIntact);
        if (!isIntact)
        {
            context.Log.Warn(WarningLog.UnwritableCode, $"{option}: {Replaced}", context.Table.File);
        }

        return escaped;
    }

    protected static bool IsForbidden(int character) =>
        character is (< ' ' and not ('\t' or '\n' or '\f' or '\r')) or (>= 0x7F and <= 0x9F)
            or (>= 0xFDD0 and <= 0xFDEF)
        || (character & 0xFFFE) == 0xFFFE;

    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (text[at] < LeadOfC1Controls)
        {
            return base.WriteSpecial(text, at, output, ref isIntact);
        }

        // A whole run is taken at once, since in most scripts every letter is past ASCII.
        int end = at, forbidden = 0;
        while (forbidden == 0 && end < text.Length && text[end] >= LeadOfC1Controls)
        {
            Rune.DecodeFromUtf8(text[end..], out Rune character, out int length);
            (end, forbidden) = IsForbidden(character.Value) ? (end, length) : (end + length, 0);
        }

        output.Write(text[at..end]);
        if (forbidden > 0)
        {
            output.Write("\uFFFD"u8);
            isIntact = false;
        }

        return end + forbidden - at;
    }
}
