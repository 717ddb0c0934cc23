using Rowcast.Options;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Shaping.Sorting;
using Rowcast.Values;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix sort</c>.</summary>
internal static class SortCommand
{
    private static readonly OptionInfo Keys = new(
        "-f",
        "KEYS",
        "fields to sort by, such as 3:DN,1 (default 1); "
        + "A ascending, D descending, S as text, I as text of any case, N as numbers");

    private static readonly OptionInfo KeepsHeader =
        OptionInfo.Flag("-rh", "keep the first row on top, without quotes");

    public static readonly ClassicCommand Info =
        CsvFixCommand.Define("sort", "order the rows", [Keys, KeepsHeader, CommonFlags.Skip], Run, isForgiving: true);

    private static void Run(CsvFixRun run)
    {
        bool keepsHeader = run.Values.Has(KeepsHeader);
        KeyColumn[] keys = [.. (run.Values.Last(Keys) ?? "1").Split(',').Select(ParseKey)];
        run.Reading = run.Reading with { HasOneHeader = keepsHeader && !run.Values.Has(CommonFlags.DropsHeader) };
        run.Then = (source, context) =>
        {
            foreach (KeyColumn key in keys.Where(key => key.Reader.Type == ColumnType.Number))
            {
                source = new SteppedSource(source, source.Table, new NumberCheck(key));
            }

            return new SortedSource(source, keys, new ShapeOptions().SortMemory, context);
        };
        run.Write(run.Csv with { RepeatsHeader = keepsHeader });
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
            ? new(field, new ValueReader { Type = ColumnType.Number, IsDeclared = true }, descending)
            : new(field, ValueReader.Text, descending) { EmptyIsText = true, IgnoresCase = letters.Contains('I') };
    }

    /// <summary>Stops at text in a field that is to be sorted as numbers.</summary>
    private sealed class NumberCheck(KeyColumn key) : IBatchStep
    {
        public void Apply(RowBatch batch)
        {
            Span<byte> plain = stackalloc byte[ValueReader.MaxNumberLength];
            for (int index = 0; index < batch.Count; index++)
            {
                Row row = batch[index];
                if (!row[key.Column].IsEmpty && !key.Reader.TryReadNumber(row[key.Column], plain, out _))
                {
                    string advice = row.Line == 1
                        ? "if it is a header, keep it with -rh or drop it with -ifn"
                        : "correct it, or sort the field as text";
                    RowcastException fault = row.Error(
                        "not-a-number",
                        $"{key.Column + 1}",
                        $"{VisibleText.Quote(row[key.Column])} is not a number; {advice}");
                    batch.Count = index;
                    throw fault;
                }
            }
        }
    }
}
