using System.Globalization;
using Rowcast.Expressions;
using Rowcast.Rows;
using Rowcast.Rows.Flow;
using Rowcast.Rows.Values;
using Rowcast.Shaping.Sorting;

namespace Rowcast.Shaping;

/// <summary>Puts the steps of <see cref="ShapeOptions"/> after a source, and follows the columns and their types through them.</summary>
internal sealed class Shaper
{
    private readonly TypeOptions _typeOptions;
    private readonly WarningLog _log;

    /// <summary>The names given a type that no table so far has had. They may belong to a column that a later step makes.</summary>
    private readonly HashSet<string> _unclaimed;

    /// <summary>The limit is left to the pipeline, which alone knows how many rows have passed.</summary>
    public Shaper(IRowSource source, ShapeOptions options, TypeOptions typeOptions, RunContext run)
    {
        (_typeOptions, _log) = (typeOptions, run.Log);
        _unclaimed = [.. typeOptions.Columns.Keys];
        Source = options.Classic?.Invoke(source, run) ?? source;
        Types = new ColumnTypes(Table, typeOptions with { Columns = ClaimTypes(Table) });

        // An empty input has no columns to name, and no rows to shape.
        if (Table.Names.Count == 0)
        {
            return;
        }

        if (options.Add.Count > 0)
        {
            Add(options.Add);
        }

        if (options.Where is not null)
        {
            Source = new SteppedSource(Source, Table, new FilterStep(Compile(options.Where, "--where")));
        }

        if (options.Sort.Count > 0)
        {
            KeyColumn[] keys = [.. options.Sort.Select(key => KeyColumn.For(Table, Types, Locate(key.Column, "--sort"), key.Descending, run.Log))];
            Source = new SortedSource(Source, keys, options.SortMemory, run);
        }

        Table beforeSelecting = Table;
        if (options.Select.Count > 0)
        {
            Select(options.Select);
        }

        if (_unclaimed.FirstOrDefault() is { } unknown)
        {
            beforeSelecting.Require(unknown, "--type");
        }
    }

    public IRowSource Source { get; private set; }

    public ColumnTypes Types { get; private set; }

    private Table Table => Source.Table;

    /// <summary>Refuses what is wrong whatever the columns are, before any input is read.</summary>
    public static void Validate(ShapeOptions options)
    {
        foreach (ComputedColumn column in options.Add)
        {
            Expression.CheckSyntax(column.Expression, SubjectOf(column));
        }

        if (options.Where is not null)
        {
            Expression.CheckSyntax(options.Where, "--where");
        }
    }

    private static string SubjectOf(ComputedColumn column) => $"--add {VisibleText.Shorten(column.Name)}";

    private Expression Compile(string text, string subject) =>
        Expression.Compile(text, new ExpressionScope(Table, Types, subject) { Log = _log });

    private int Locate(string name, string option)
    {
        bool isPosition = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int position)
            && position >= 1 && position <= Table.Names.Count;
        return isPosition && Table.Find(name) < 0 ? position - 1 : Table.Require(name, option);
    }

    private void Add(IReadOnlyList<ComputedColumn> columns)
    {
        var rationed = new RationedSource(Source);
        Source = rationed;
        foreach (ComputedColumn column in columns)
        {
            Add(column);
        }

        // The sample is cut short where the computed values are large, so its length is what a batch can hold.
        rationed.RowsPerBatch = Table.Sample.Count < rationed.Table.Sample.Count ? Table.Sample.Count : null;
    }

    private void Add(ComputedColumn column)
    {
        Expression expression = Compile(column.Expression, SubjectOf(column));
        int count = Table.Names.Count, place = Table.Find(column.Name) is >= 0 and int replaced ? replaced : count;
        var step = new ComputeStep(expression, place, count);
        RowBatch sample = step.ApplyToCopy(Table.Sample);
        Table next = Table.With(place == count ? [.. Table.Names, column.Name] : Table.Names, sample);
        Follow(step, next, index => index == place ? ColumnTypes.NoOrigin : index, expression.IsNumeric ? place : null);
    }

    private void Select(IReadOnlyList<SelectedColumn> columns)
    {
        int[] origins = [.. columns.Select(column => Locate(column.Column, "--select"))];
        string[] names = [.. columns.Select((column, index) => column.NewName ?? Table.Names[origins[index]])];
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw RowcastException.Usage(
                $"--select: two columns would be named {VisibleText.Quote(repeated)}; "
                + $"give one another name, as in other={VisibleText.Shorten(repeated)}");
        }

        var step = new SelectStep(origins);
        RowBatch sample = Table.Sample.Copy();
        step.Apply(sample);
        Follow(
            step,
            Table.With(names, sample, hasHeader: Table.HasHeader || columns.Any(column => column.NewName is not null)),
            index => origins[index],
            computedNumber: null);
    }

    private void Follow(IBatchStep step, Table next, Func<int, int> originOf, int? computedNumber)
    {
        // After a renaming, a name that an earlier column has claimed may mean another column.
        HashSet<string> wereUnclaimed = [.. _unclaimed];
        var declared = ClaimTypes(next).Where(type => wereUnclaimed.Contains(type.Key) || originOf(next.Find(type.Key)) == ColumnTypes.NoOrigin)
            .ToDictionary();
        Types = Types.Follow(next, originOf, _typeOptions with { Columns = declared }, computedNumber);
        Source = new SteppedSource(Source, next, step);
    }

    private Dictionary<string, ColumnType> ClaimTypes(Table table)
    {
        var claimed = _typeOptions.Columns.Where(type => table.Find(type.Key) >= 0).ToDictionary();
        _unclaimed.ExceptWith(claimed.Keys);
        return claimed;
    }
}
