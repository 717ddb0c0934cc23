using System.Globalization;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;
using Rowcast.Writing.Printf;

namespace Rowcast.Classic.CsvPrintf;

/// <summary>A format as csvprintf hands it to coreutils' printf: in the C locale, where text is bytes.</summary>
internal sealed class CoreutilsRules : PrintfRules
{
    public override string Subject => "format";

    public override string WhyColumnIsNeeded =>
        "no column is given; put its number or name after the % or *, as in %1$s or %{name}s";

    /// <summary>Names without -n are wrong even for an empty input.</summary>
    public override bool Binds(Table table) => !table.IsEmpty || !table.HasHeader;

    public override int Locate(Accessor accessor, Table table, string place)
    {
        if (accessor.Name is not string name)
        {
            return accessor.Number - 1;
        }

        if (!table.HasHeader)
        {
            throw Misuse("the columns have no names; add -n to take them from the first row");
        }

        return Enumerable.Range(0, table.Names.Count).Where(column => table.Names[column] == name).ToArray() switch
        {
            [int only] => only,
            [] => throw Misuse($"no column is named {VisibleText.Quote(name)}{Spelling.Suggest(name, table.Names)}"),
            var all => throw Misuse($"columns {all[0] + 1} and {all[1] + 1} both have that name; use a number"),
        };

        RowcastException Misuse(string problem) => RowcastException.Usage($"{place}: {problem}");
    }

    public override TextField TextOf(int column, string? name) => new ByteField(column, name, this);

    public override NumberField NumbersOf(int column, string? name, ColumnTypes types) =>
        new ClassicNumberField(column, name);

    /// <summary>The C locale has only ASCII, so coreutils spells any other escape out again.</summary>
    public override void WriteCharacter(Rune character, OutputBuffer output)
    {
        if (character.IsAscii)
        {
            base.WriteCharacter(character, output);
            return;
        }

        output.Write(character.IsBmp ? @"\u"u8 : @"\U"u8);
        string digits = character.IsBmp ? "X4" : "X8";
        character.Value.TryFormat(output.GetSpan(8), out int length, digits, CultureInfo.InvariantCulture);
        output.Advance(length);
    }

    private sealed class ByteField(int column, string? name, PrintfRules rules) : TextField(column, name, rules)
    {
        public override bool CountsBytes => true;

        /// <summary>C takes the terminator of an empty string for its first character.</summary>
        protected override ReadOnlySpan<byte> FirstOf(ReadOnlySpan<byte> text) => text.IsEmpty ? "\0"u8 : text[..1];

        protected override void WriteWord(ReadOnlySpan<byte> text, OutputBuffer output) =>
            CoreutilsWord.Write(text, output);
    }
}
