using System.Globalization;
using Rowcast.Buffering;
using Rowcast.Writing;
using Rowcast.Writing.Bash;

namespace Rowcast.Classic.CsvPrintf;

/// <summary>Quotes as csvprintf does, for bash alone: in ASCII, and where need be in <c>$'…'</c>.</summary>
internal sealed class AnsiQuoter : ShellQuoter
{
    private static readonly AnsiEscaper InAnsiQuotes = new();

    public override Escaper InPlainQuotes { get; } =
        new(character => character is < ' ' or '\x7F' or '\'' ? "" : null, firstSpecialHighByte: 0x80);

    public override bool Write(ReadOnlySpan<byte> value, OutputBuffer output)
    {
        bool isPlain = InPlainQuotes.Special.IndexIn(value) < 0;
        output.Write(isPlain ? "'"u8 : "$'"u8);
        bool isIntact = (isPlain ? InPlainQuotes : InAnsiQuotes).Write(value, output);
        output.Write((byte)'\'');
        return isIntact;
    }

    /// <summary>
    /// Bytes past ASCII are escaped too: in a Shift JIS or Big5 locale, one could swallow the backslash after it.
    /// </summary>
    private sealed class AnsiEscaper() : Escaper(Replacement, firstSpecialHighByte: 0x80)
    {
        protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
        {
            if (text[at] < 0x80)
            {
                isIntact &= text[at] != 0;
                return base.WriteSpecial(text, at, output, ref isIntact);
            }

            output.Write(@"\x"u8);
            text[at].TryFormat(output.GetSpan(2), out int digits, "x2", CultureInfo.InvariantCulture);
            output.Advance(digits);
            return 1;
        }

        private static string? Replacement(char character) => character switch
        {
            '\0' => @"\xef\xbf\xbd",
            '\'' => @"\'",
            '\\' => @"\\",
            '\b' => @"\b",
            '\f' => @"\f",
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            '\v' => @"\v",
            < ' ' or '\x7F' => string.Create(CultureInfo.InvariantCulture, $@"\x{(int)character:x2}"),
            _ => null,
        };
    }
}
