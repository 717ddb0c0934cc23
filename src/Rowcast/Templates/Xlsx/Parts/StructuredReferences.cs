using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>Gives references such as <c>Sales[[#This Row],[Qty]]</c> the new names of their columns.</summary>
internal static partial class StructuredReferences
{
    public static string Rename(string formula, IEnumerable<ExcelTable> tables)
    {
        var result = new StringBuilder();
        int done = 0;

        // After an exclamation mark, the table is another workbook's.
        foreach (Token token in A1Formula.Tokenise(formula)
            .Where(token => token.Kind == TokenKind.TablePart && !formula.AsSpan(0, token.Start).EndsWith('!')))
        {
            int open = formula.IndexOf('[', token.Start);
            string name = formula[token.Start..open];
            ExcelTable[] meant =
            [
                .. tables.Where(
                    table => name.Length == 0 || table.Name.Equals(name, StringComparison.OrdinalIgnoreCase)),
            ];
            result.Append(formula, done, open - done)
                .Append(Column().Replace(formula[open..token.End], column => Renamed(column, meant)));
            done = token.End;
        }

        return result.Append(formula, done, formula.Length - done).ToString();
    }

    private static string Renamed(Match column, ExcelTable[] tables)
    {
        string old = Escape().Replace(column.Groups[1].Value, "$1");
        if (tables.Select(table => table.NewNameOf(old)).FirstOrDefault(name => name is not null) is not { } renamed)
        {
            return column.Value;
        }

        // Spaces just inside a single pair of brackets would be taken for padding.
        string written = $"[{Special().Replace(renamed, "'$0")}]";
        return column.Index == 0 && renamed.Trim() != renamed ? $"[{written}]" : written;
    }

    [GeneratedRegex(@"\[(?!#)((?:'.|[^\[\]'])+)\]")]
    private static partial Regex Column();

    [GeneratedRegex("'(.)")]
    private static partial Regex Escape();

    [GeneratedRegex(@"[\[\]#'@]")]
    private static partial Regex Special();
}
