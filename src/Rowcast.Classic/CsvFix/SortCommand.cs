using Rowcast.Classic.Common;
using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Options;
using Rowcast.Shaping.Sorting;

namespace Rowcast.Classic.CsvFix;

/// <summary><c>csvfix sort</c>.</summary>
internal static class SortCommand
{
    private static readonly OptionInfo Keys = new(
        "-f",
        "KEYS",
        "fields to sort by, such as 3:DN,1 (default 1); "
        + "A ascending, D descending, S as text, I as text of any case, N as numbers");

    private static readonly OptionInfo KeepsHeader =
        OptionInfo.Flag("-rh", "keep the first row on top, quoted as it was");

    public static readonly ClassicCommand Info =
        CsvFixCommand.Define("sort", "order the rows", [Keys, KeepsHeader], Run);

    private static int Run(OptionValues values, string[] files, IHost host)
    {
        bool keepsHeader = values.Has(KeepsHeader);
        VerbatimReading reading =
            CommonFlags.Reading(values) with { HasOneHeader = keepsHeader && !values.Has(CommonFlags.DropsHeader) };
        var steps = new ClassicSteps { Sort = [.. (values.Last(Keys) ?? "1").Split(',').Select(ParseKey)] };
        ClassicCsvFormat format = CommonFlags.Writing(values) with { RepeatsHeader = keepsHeader };
        return CommonFlags.Run(values, files, host, steps, reading, format);
    }

    private static KeyColumn ParseKey(string key)
    {
        string[] parts = key.Split(':', 2);
        int field = FieldList.Number(Keys, parts[0]);
        string letters = parts.ElementAtOrDefault(1)?.ToUpperInvariant() ?? "";
        if (letters.AsSpan().ContainsAnyExcept("ADSIN") || letters.Count("AD".Contains) > 1
            || letters.Count("SIN".Contains) > 1)
        {
            throw OptionValues.Invalid(Keys, key, "after the colon at most one of A and D and one of S, I and N");
        }

        bool descending = letters.Contains('D');
        return letters.Contains('N')
            ? ClassicSteps.NumberKey(field, descending)
            : ClassicSteps.TextKey(field, descending, ignoresCase: letters.Contains('I'));
    }
}
