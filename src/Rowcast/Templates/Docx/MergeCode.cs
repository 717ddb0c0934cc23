using System.Text.RegularExpressions;
using Rowcast.Templates.Fields;
using Rowcast.Values;

namespace Rowcast.Templates.Docx;

/// <summary>What a field such as <c>MERGEFIELD Amount \# "#,##0.00"</c> asks for.</summary>
internal sealed partial class MergeCode(string name, ILookup<string, string> switches)
{
    public string Name => name;

    /// <summary>The first switch of the kind <c>\*</c> that changes the text in a way that is not known here.</summary>
    public string? UnknownSwitch => switches["*"].FirstOrDefault(word => CaseOf(word) == LetterCase.AsItIs
        && word.ToUpperInvariant() is not ("MERGEFORMAT" or "CHARFORMAT" or "ARABIC"));

    /// <summary>For a content control, which has a format if it is one of dates.</summary>
    public static MergeCode OfControl(string name, string? dateFormat) =>
        new(name, ((string?[])[dateFormat]).OfType<string>().ToLookup(_ => "@"));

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
        LetterCase letters = switches["*"].Select(CaseOf).LastOrDefault(own => own != LetterCase.AsItIs);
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
    }

    private static LetterCase CaseOf(string word) =>
        Enum.GetValues<LetterCase>().FirstOrDefault(own => word.Equals($"{own}", StringComparison.OrdinalIgnoreCase));

    /// <summary>Word's pictures have the marks of their author's language, and text needs no quotes.</summary>
    private static ShownColumn ThroughNumbers(FieldTable table, int column, string picture)
    {
        bool hasComma = DecimalComma().IsMatch(picture);

        // A percent sign multiplies nothing in Word, but a cell of 7% is read here as its fraction.
        bool isPercent = table.Data.Types.Declare(column, ColumnType.Number).Unit is { IsPercent: true };
        List<List<PatternPiece>> sections =
            DisplayPattern.Split(hasComma ? picture : ShortGroup().Replace(picture, "#,##"), quote: '\'');
        ShownColumn shown = table.Data.Types.Through(
            column, new NumberPattern(picture, [.. sections.Select(pieces => pieces.ConvertAll(AsInSheet))]));
        return hasComma ? shown with { Mark = (byte)',' } : shown;

        PatternPiece AsInSheet(PatternPiece piece) => piece.Code switch
        {
            '.' or ',' when hasComma => new PatternPiece(piece.Code == '.' ? ',' : '.'),
            '%' when !isPercent => PatternPiece.Of("%"),
            >= 'A' and <= 'z' => PatternPiece.Of(new string(piece.Code, piece.Count)),
            _ => piece,
        };
    }

    [GeneratedRegex(
        """^MERGEFIELD\s+(?<name>"[^"]*"|[^\s\\]+)(\s*\\(?<switch>\S)\s*(?<value>"[^"]*"|[^\s\\]*))*""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Syntax();

    [GeneratedRegex(@"[#0]\.##0(?![#0])|[#0],0[0#]?(?![#0,.])")]
    private static partial Regex DecimalComma();

    /// <summary>In Word a comma anywhere before the digits asks for thousands marks, as in <c>,0.00</c>.</summary>
    [GeneratedRegex("(?<![#0]),(?=[#0])|,(?=[#0]{1,2}(?![#0]))")]
    private static partial Regex ShortGroup();
}
