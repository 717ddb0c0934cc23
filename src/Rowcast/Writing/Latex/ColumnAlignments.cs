using Rowcast.Options;

namespace Rowcast.Writing.Latex;

/// <summary>Reads <see cref="LatexFormat.Align"/>.</summary>
internal static class ColumnAlignments
{
    public static void Validate(string? text) => Parse(text);

    /// <summary>The letter l, c or r for each column.</summary>
    public static char[] Resolve(string? text, WriterContext context)
    {
        char[] sides =
        [
            .. Enumerable.Range(0, context.Table.Names.Count)
                .Select(column => context.Types[column].LooksNumeric ? 'r' : 'l'),
        ];
        (string? Name, char Side)[] choices = Parse(text);
        char[] unnamed = [.. choices.Where(choice => choice.Name is null).Select(choice => choice.Side)];
        if (unnamed is [char all])
        {
            Array.Fill(sides, all);
        }
        else if (unnamed.Length > 0 && sides.Length > 0)
        {
            sides = unnamed.Length == sides.Length
                ? unnamed
                : throw RowcastException.Usage(
                    $"--align has {unnamed.Length} letters for {sides.Length} columns; "
                    + $"give one for each, or name them");
        }

        foreach ((string? name, char side) in choices.Where(choice => choice.Name is not null))
        {
            sides[context.Table.Require(name!, "--align")] = side;
        }

        return sides;
    }

    private static (string? Name, char Side)[] Parse(string? text) =>
        text is null ? [] : [.. text.Split(',').SelectMany(part => ParsePart(part, text))];

    private static IEnumerable<(string? Name, char Side)> ParsePart(string part, string whole)
    {
        int equals = part.LastIndexOf('=');
        string? name = equals < 0 ? null : part[..equals];
        return part[(equals + 1)..].Trim() switch
        {
            ("l" or "c" or "r" or "left" or "center" or "centre" or "right") and string side => [(name, side[0])],
            { Length: > 0 } letters when name is null && !letters.AsSpan().ContainsAnyExcept("lcr") =>
                letters.Select(side => (name, side)),
            _ => throw OptionValues.Invalid(
                LatexArguments.Align, whole, "l, c or r for each column, as in llr, or by name, as in zip=l,paid=c"),
        };
    }
}
