using Rowcast.Expressions;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Shaping;
using Rowcast.Shaping.Sorting;
using Rowcast.Values;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>An expression as typed, and the option that it came with.</summary>
internal sealed record ClassicExpression
{
    /// <summary>Refuses wrong syntax at once, before any input is read.</summary>
    public ClassicExpression(string text, string option)
    {
        Expression.CheckSyntax(text, option, CsvFixLanguage.Instance);
        (Text, Option) = (text, option);
    }

    private string Text { get; }

    private string Option { get; }

    public Expression Compile(Table table) => Expression.Compile(Text, CsvFixLanguage.ScopeOf(table, Option));
}

/// <summary>What csvfix does between reading and writing, in the order of these properties.</summary>
internal sealed record ClassicSteps
{
    /// <summary>True of the rows to drop.</summary>
    public ClassicExpression? Skip { get; init; }

    /// <summary>True of the rows that <see cref="Change"/> leaves alone.</summary>
    public ClassicExpression? Pass { get; init; }

    /// <summary>Given the input's table, a way to make each thread's change.</summary>
    public Func<Table, Func<IRowChange>>? Change { get; init; }

    public IReadOnlyList<KeyColumn> Sort { get; init; } = [];

    public static KeyColumn TextKey(int column, bool descending, bool ignoresCase) =>
        new(column, ValueReader.Text, descending) { EmptyIsText = true, IgnoresCase = ignoresCase };

    public static KeyColumn NumberKey(int column, bool descending) =>
        new(column, new ValueReader { Type = ColumnType.Number, IsDeclared = true }, descending);

    public IRowSource Follow(IRowSource source, RunContext run)
    {
        Table table = source.Table;
        if (Skip is not null)
        {
            source = new SteppedSource(source, table, new FilterStep(Skip.Compile(table), keepsWhen: false));
        }

        if (Change is not null)
        {
            source = new SteppedSource(source, table, new ChangeStep(Change(table), Pass?.Compile(table)));
        }

        foreach (KeyColumn key in Sort.Where(key => key.Reader.Type == ColumnType.Number))
        {
            source = new SteppedSource(source, table, new NumberCheck(key));
        }

        return Sort.Count == 0 ? source : new SortedSource(source, Sort, new ShapeOptions().SortMemory, run);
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
