using Rowcast.Expressions;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Shaping.Sorting;
using Rowcast.Values;

namespace Rowcast.Shaping;

/// <summary>A column that must be at hand after shaping, written or not, and the option that names it.</summary>
internal sealed record CarriedColumn(string Name, string Option);

/// <summary>
/// Puts the steps of <see cref="ShapeOptions"/> after a source, and follows the columns and their types through them.
/// </summary>
internal sealed class Shaper : IDisposable
{
    private readonly TypeOptions _typeOptions;
    private readonly WarningLog _log;
    private readonly List<LookupStep> _joins = [];

    /// <summary>
    /// The names given a type that no table so far has had. They may belong to a column that a later step makes.
    /// </summary>
    private readonly HashSet<string> _unclaimed;

    /// <summary>The limit is left to the pipeline, which alone knows how many rows have passed.</summary>
    public Shaper(
        IRowSource source,
        ShapeOptions options,
        TypeOptions typeOptions,
        RunContext run,
        Func<Input, IRowSource> open,
        CarriedColumn[] carried)
    {
        if (options.Rename.Count > 0)
        {
            typeOptions = typeOptions with { Columns = TypesAsRead(typeOptions, source.Table, options) };
        }

        (_typeOptions, _log) = (typeOptions, run.Log);
        _unclaimed = [.. typeOptions.Columns.Keys];
        (Source, Written) = (source, source.Table);
        Types = new ColumnTypes(Table, typeOptions with { Columns = ClaimTypes(Table) });

        // An empty input has no columns to name, and no rows to shape.
        try
        {
            Carried = Table.Names.Count == 0 ? [] : Shape(options, run, open, carried);
        }
        catch
        {
            _joins.ForEach(join => join.Dispose());
            throw;
        }
    }

    /// <summary>Its rows have the written columns, and after them those that are only carried.</summary>
    public IRowSource Source { get; private set; }

    public Table Written { get; private set; }

    /// <summary>Those of the written columns.</summary>
    public ColumnTypes Types { get; private set; }

    /// <summary>Where each of the carried columns is in the rows.</summary>
    public int[] Carried { get; }

    /// <summary>The names of the joins' keys, and of the columns that they have added.</summary>
    public HashSet<string> JoinedNames { get; } = [];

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
            Expression.CheckCondition(options.Where, "--where");
        }
    }

    public void Dispose()
    {
        Source.Dispose();
        _joins.ForEach(join => join.Dispose());
    }

    private static string SubjectOf(ComputedColumn column) => $"--add {VisibleText.Shorten(column.Name)}";

    /// <summary>A type that is given under a new name also holds in the steps before the renaming.</summary>
    private static Dictionary<string, ColumnType> TypesAsRead(TypeOptions types, Table table, ShapeOptions options)
    {
        IEnumerable<string> added = options.Add.Select(column => column.Name).Where(name => table.Find(name) < 0);
        var finder = new ColumnFinder(table.With([.. table.Names, .. added], table.Sample), options.Rename);
        Dictionary<string, ColumnType> asRead = [];
        foreach ((string name, ColumnType type) in types.Columns)
        {
            string old = finder.NameAsRead(name);
            if (!asRead.TryAdd(old, type) && asRead[old] != type)
            {
                throw RowcastException.Usage($"--type: column {VisibleText.Quote(old)} is given two types; keep one");
            }
        }

        return asRead;
    }

    private int[] Shape(ShapeOptions options, RunContext run, Func<Input, IRowSource> open, CarriedColumn[] carried)
    {
        // Noted now, since a column that is added comes after those that only long rows have.
        IEnumerable<int> unnamed = Table.ExtraColumns;
        foreach (JoinedTable joined in options.Join)
        {
            using IRowSource other = open(joined.Input);
            _joins.Add(new LookupStep(Table, other.Table, joined.On));
            int own = Table.Names.Count;
            Table wider = _joins[^1].Load(other, run.Silent());
            JoinedNames.UnionWith(_joins[^1].Columns.Select(wider.NameOf));
            Follow(_joins[^1], wider, index => index < own ? index : ColumnTypes.NoOrigin);
        }

        _typeOptions.Constants.RequireApartFrom(Table);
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
            Sort(options, run);
        }

        if (options.UniqueBy.Count > 0)
        {
            var finder = new ColumnFinder(Table, options.Rename);
            int[] columns = [.. options.UniqueBy.Select(name => finder.Require(name, "--unique-by"))];
            Source = new UniqueSource(Source, new RowKey(columns), options);
        }

        Table beforeSelecting = Written = Table;
        var named = new ColumnFinder(Table, options.Rename);
        int[] places = [.. carried.Select(column => named.Require(NameBefore(column.Name, options), column.Option))];
        if (options.Select.Count + options.Drop.Count + options.Rename.Count > 0)
        {
            places = ChooseColumns(options, unnamed, places);
        }

        if (options.Unique)
        {
            Source = new UniqueSource(Source, new RowKey(columns: null), options);
        }

        if (_unclaimed.FirstOrDefault() is { } unknown)
        {
            beforeSelecting.Require(unknown, "--type");
        }

        return places;
    }

    /// <summary>For a name that only selecting gives, the column's name until then.</summary>
    private string NameBefore(string name, ShapeOptions options) => Table.Find(name) >= 0
        ? name
        : options.Select.FirstOrDefault(column => column.NewName == name)?.Column ?? name;

    private Expression Compile(string text, string subject) =>
        Expression.Compile(text, new ExpressionScope(Table, Types, subject) { Log = _log });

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

    private void Sort(ShapeOptions options, RunContext run)
    {
        var finder = new ColumnFinder(Table, options.Rename);
        List<KeyColumn> keys = [];
        foreach ((string name, bool descending) in options.Sort)
        {
            int column = finder.Require(name, "--sort");
            keys.Add(KeyColumn.For(Table, Types, column, descending, run.Log));
        }

        Source = new SortedSource(Source, keys, options.SortMemory, run);
    }

    /// <summary>Returns the places that the carried columns then have.</summary>
    private int[] ChooseColumns(ShapeOptions options, IEnumerable<int> unnamed, int[] carried)
    {
        var choice = new ColumnChoice(Table, options, unnamed);
        if (choice.Check is not null)
        {
            Source = new SteppedSource(Source, Table, choice.Check);
        }

        // Renaming alone moves no cell, so a long row keeps its extra ones.
        IBatchStep step = options.Select.Count + options.Drop.Count > 0 ? new SelectStep(choice.Origins) : new NoStep();
        RowBatch sample = Table.Sample.Copy();
        step.Apply(sample);
        (IRowSource before, int[] origins) = (Source, [.. choice.Origins, .. carried.Except(choice.Origins)]);
        Written = Table.With(choice.Names, sample, hasHeader: Table.HasHeader || choice.HasNewNames);
        Follow(step, Written, index => choice.Origins[index]);
        if (origins.Length > choice.Origins.Length)
        {
            var carrying = new SelectStep(origins);
            Table all = before.Table.With([.. origins.Select(before.Table.NameOf)], before.Table.Sample.Copy());
            carrying.Apply(all.Sample);
            Source = new SteppedSource(before, all, carrying);
        }

        return [.. carried.Select(column => Array.IndexOf(origins, column))];
    }

    private void Follow(IBatchStep step, Table next, Func<int, int> originOf, int? computedNumber = null)
    {
        // After a renaming, a name that an earlier column has claimed may mean another column.
        HashSet<string> wereUnclaimed = [.. _unclaimed];
        var declared = ClaimTypes(next)
            .Where(type => wereUnclaimed.Contains(type.Key) || originOf(next.Find(type.Key)) == ColumnTypes.NoOrigin)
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

    private sealed class NoStep : IBatchStep
    {
        public void Apply(RowBatch batch)
        {
        }
    }
}
