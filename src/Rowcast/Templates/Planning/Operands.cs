using System.Text.RegularExpressions;
using Rowcast.Office.Addresses;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Planning;

/// <summary>Finds the cells of a table's pattern that a formula anywhere calculates with.</summary>
internal sealed partial class Operands(IReadOnlyList<TemplateTable> tables, int filled)
{
    private readonly TemplateTable _table = tables[filled];

    /// <summary>Only those whose sample is text are looked for.</summary>
    public HashSet<int> Among(IEnumerable<int> places, int header, int pattern)
    {
        int[] words = [.. places.Where(place => _table.RowAt(pattern)?.At(place) is { IsText: true })];
        HashSet<int> found = [];
        foreach (TemplateTable table in words is [] ? [] : tables)
        {
            foreach (string formula in table.Rows.SelectMany(row => row.Cells).Select(cell => cell.Formula)
                .OfType<string>())
            {
                found.UnionWith(table.Syntax is { } syntax
                    ? NumbersIn(formula, syntax).SelectMany(token => words.Where(place => Means(token, place)))
                    : words.Where(place => ReferenceEquals(table, _table) && IsInWriterRange(formula, place)));

                bool Means(Token token, int place) => token switch
                {
                    Reference reference => Covers(reference, place),
                    { Kind: TokenKind.TablePart } => _table.RowAt(header)?.At(place) is { } heading
                        && formula[token.Start..token.End]
                            .Contains($"[{heading.Text}]", StringComparison.OrdinalIgnoreCase),
                    _ => DefinedName.Find(
                        table.DefinedNames, formula[token.Start..token.End], table.Names[0]) is { } name
                        && Tokens.Of(name.Formula, name.Syntax) is [Reference named] && Covers(named, place),
                };

                bool Covers(Reference reference, int place) =>
                    reference.IsOn(_table, table) && reference.HasRow(pattern) && reference.HasColumn(place);
            }
        }

        return found;
    }

    /// <summary>The tokens that stand beside an arithmetic sign, or alone where a function wants numbers.</summary>
    private static IEnumerable<Token> NumbersIn(string formula, FormulaSyntax syntax)
    {
        List<Token> tokens = Tokens.Of(formula, syntax);
        var calls = new Stack<(Token Open, int Argument)>();
        foreach ((int index, Token token) in tokens.Index())
        {
            if (token.Kind == TokenKind.Open)
            {
                calls.Push((token, 0));
            }
            else if (token.Kind is TokenKind.Close or TokenKind.Separator)
            {
                if (calls.TryPop(out (Token Open, int Argument) left) && token.Kind == TokenKind.Separator)
                {
                    calls.Push((left.Open, left.Argument + 1));
                }
            }
            else if (IsSign(index - 1) || IsSign(index + 1) || (IsAlone(index) && calls.TryPeek(out var call)
                && WantsNumbers(formula.AsSpan(call.Open.Start), call.Argument)))
            {
                yield return token;
            }
        }

        bool IsSign(int index) =>
            tokens.ElementAtOrDefault(index) is { } token && "+-*/^".Contains(formula[token.Start]);

        bool IsAlone(int index) => tokens.ElementAtOrDefault(index - 1)?.Kind is TokenKind.Open or TokenKind.Separator
            && tokens.ElementAtOrDefault(index + 1)?.Kind is TokenKind.Close or TokenKind.Separator;
    }

    private static bool WantsNumbers(ReadOnlySpan<char> call, int argument)
    {
        int open = call.IndexOf('(');
        return FunctionArguments.BareName(call[..open]) switch
        {
            "SUM" or "AVERAGE" or "MIN" or "MAX" or "MEDIAN" or "PRODUCT" or "SUMPRODUCT" or "COUNT" => true,
            "STDEV" or "STDEV.S" or "STDEV.P" or "LARGE" or "SMALL" or "RANK" or "YEAR" or "MONTH" or "DAY" => true,
            "ROUND" or "ROUNDUP" or "ROUNDDOWN" or "INT" or "ABS" or "MOD" or "N" => true,
            "SUMIF" or "AVERAGEIF" => argument == 2,
            "SUMIFS" or "AVERAGEIFS" or "MAXIFS" or "MINIFS" => argument == 0,

            // Its functions 3 and 103 count text too.
            "SUBTOTAL" => call[(open + 1)..].TrimStart() is not (['3', ..] or ['1', '0', '3', ..]),
            _ => false,
        };
    }

    private static bool IsInWriterRange(string formula, int place) => WriterRange().Matches(formula).Any(range =>
        CellAddress.ColumnIndex(range.Groups["first"].ValueSpan) is int first && first <= place
        && place <= Math.Max(first, CellAddress.ColumnIndex(range.Groups["last"].ValueSpan)));

    [GeneratedRegex(@"<(?<first>[A-Z]+)[0-9]+(:(?<last>[A-Z]+)[0-9]+)?>")]
    private static partial Regex WriterRange();
}
