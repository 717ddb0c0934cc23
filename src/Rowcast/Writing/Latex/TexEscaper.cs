using Rowcast.Buffering;

namespace Rowcast.Writing.Latex;

/// <summary>
/// Escapes text so that LaTeX prints it as it was typed, in the T1 font encoding or a Unicode engine.
/// </summary>
internal class TexEscaper(Func<char, string?> replacement, int firstSpecialHighByte = 0x100)
    : Escaper(replacement, firstSpecialHighByte)
{
    /// <summary>Stands for a character that cannot be printed. It needs no package.</summary>
    public const string Mark = @"{\fboxsep=.1em\fbox{\tiny ?}}";

    /// <summary>
    /// What an ASCII character becomes whatever its neighbours are. Variants of this escaper start from it.
    /// </summary>
    public static string? InText(char character) => character switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{character}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '|' => @"\textbar{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '"' => @"\textquotedbl{}",
        '\'' => @"\textquotesingle{}",
        '`' => @"\textasciigrave{}",
        '\t' => @"\mbox{}\quad{}",
        '\n' or '\r' => @"\mbox{}\newline{}",
        < ' ' or '\x7F' => Mark,
        _ => null,
    };

    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        isIntact &= text[at] is (>= 0x20 and not 0x7F) or (byte)'\t' or (byte)'\n' or (byte)'\r';
        return text[at..] is [(byte)'\r', (byte)'\n', ..] ? 1 : base.WriteSpecial(text, at, output, ref isIntact);
    }
}
