using System.Text.RegularExpressions;
using Rowcast.Templates.Fields;
using Rowcast.Values;

namespace Rowcast.Templates.Docx;

/// <summary>What a field such as <c>MERGEFIELD Amount \# "#,##0.00"</c> asks for.</summary>
internal sealed partial class MergeCode(string name, ILookup<string, string> switches)
{
    public string Name => name;

    /// <summary>Null for any other kind of field.</summary>
    public static MergeCode? Of(WordField field)
    {
        if (field.IsComposed || Syntax().Match(field.Code) is not { Success: true } match)
        {
            return null;
        }

        ILookup<string, string> switches = match.Groups["switch"].Captures.Zip(match.Groups["value"].Captures)
            .ToLookup(pair => pair.First.Value.ToLowerInvariant(), pair => pair.Second.Value.Trim('"'));
        return new MergeCode(match.Groups["name"].Value.Trim('"'), switches);
    }

    /// <summary>The column that shows another as the switches say.</summary>
    /// <exception cref="FormatException">A pattern is at fault.</exception>
    public int Dress(FieldTable table, int column)
    {
        LetterCase letters = switches["*"]
            .Select(word => Enum.GetValues<LetterCase>().FirstOrDefault(own => IsSpelled(own, word)))
            .LastOrDefault(own => own != LetterCase.AsItIs);
        (string before, string after) = (switches["b"].FirstOrDefault(""), switches["f"].FirstOrDefault(""));
        ShownColumn? shown = switches["#"].FirstOrDefault() is { } picture ? ThroughNumbers(table, column, picture)
            : switches["@"].FirstOrDefault() is { } code ? table.Data.Types.Through(column, MomentPattern.OfWord(code))
            : null;
        if (shown is null && letters == LetterCase.AsItIs && before + after == "")
        {
            return column;
        }

        if (shown?.Reader.Doubt is { } doubt)
        {
            table.Data.Log.Warn(doubt);
        }

        TextPiece value = table.PieceOf(column, before);
        value = value with { Shown = shown ?? value.Shown };
        return table.Add(name, new DressedField(value, letters, after), ColumnType.Text);

        static bool IsSpelled(LetterCase own, string word) => word.Equals($"{own}", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Word's pictures have the marks of their author's language, and text needs no quotes.</summary>
    private static ShownColumn ThroughNumbers(FieldTable table, int column, string picture)
    {
        bool hasComma = DecimalComma().IsMatch(picture);
        List<List<PatternPiece>> sections = DisplayPattern.Split(picture, quote: '\'');
        ShownColumn shown = table.Data.Types.Through(
            column, new NumberPattern(picture, [.. sections.Select(pieces => pieces.ConvertAll(AsInSheet))]));
        return hasComma ? shown with { Mark = (byte)',' } : shown;

        PatternPiece AsInSheet(PatternPiece piece) => piece.Code switch
        {
            '.' or ',' when hasComma => new PatternPiece(piece.Code == '.' ? ',' : '.'),
            '%' or (>= 'A' and <= 'z') => PatternPiece.Of(new string(piece.Code, piece.Count)),
            _ => piece,
        };
    }

    [GeneratedRegex(
        """^MERGEFIELD\s+(?<name>"[^"]*"|[^\s\\]+)(\s*\\(?<switch>\S)\s*(?<value>"[^"]*"|[^\s\\]*))*""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Syntax();

    [GeneratedRegex(@"[#0]\.##0(?![#0])|,0[0#]?(?![#0,.])")]
    private static partial Regex DecimalComma();
}
