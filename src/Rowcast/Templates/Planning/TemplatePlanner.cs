using Rowcast.Reporting;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;
using Rowcast.Writing;

namespace Rowcast.Templates.Planning;

/// <summary>Finds a place in a template for each table and each named value, and compiles it.</summary>
internal sealed class TemplatePlanner
{
    /// <summary>As the main table's name, says that the records have no rows in the template.</summary>
    private const string NoTable = "none";

    private readonly Template _template;
    private readonly DocumentBrief _brief;
    private readonly Placeholders _placeholders;
    private readonly FieldSet _fields;
    private readonly List<TablePlan> _plans = [];

    public TemplatePlanner(Template template, DocumentBrief brief, Placeholders placeholders)
    {
        (_template, _brief, _placeholders) = (template, brief, placeholders);
        IEnumerable<TableContext> sources = brief.Others.Select(other => other.Data).Prepend(brief.Data);
        _fields = new FieldSet([.. sources.Select(data => new FieldTable(data, template.File))], template.File)
        {
            FillsNames = brief.Split is not null || brief.Data.Types.Constants.Count > 0,
        };
    }

    private IReadOnlyList<TemplateTable> Tables => _template.Tables;

    /// <summary><paramref name="tableName"/> is the number from 1 or the name of the main table, or null.</summary>
    public CompiledTemplate Compile(string? tableName, RowChoice choice, bool isVolume)
    {
        var sheets = new SheetFields(Tables, _fields);
        FieldCell[] named = sheets.Named();
        _plans.Add(PlanMain(tableName, choice, named));
        foreach (NamedRows other in _brief.Others)
        {
            _plans.Add(PlanOther(other, choice with { PatternRow = null }));
        }

        sheets.Add(named, _plans, _placeholders);
        CompiledTemplate compiled =
            _template.Compile(new FillPlan(_plans, _placeholders) { Fields = _fields, IsVolume = isVolume });
        WarnOfUnplaced(_plans[0], _brief.Data, _fields.Main.Mentioned.Concat(_brief.Incidental));
        foreach ((int index, NamedRows other) in _brief.Others.Index())
        {
            WarnOfUnplaced(_plans[index + 1], other.Data, _fields.Tables[index + 1].Mentioned);
        }

        return compiled;
    }

    private int[] TablesNamed(string name) =>
    [
        .. Enumerable.Range(0, Tables.Count)
            .Where(table => Tables[table].Names.Any(own => Spelling.LooseKey(own) == Spelling.LooseKey(name))),
    ];

    private TablePlan PlanMain(string? tableName, RowChoice choice, FieldCell[] named)
    {
        var finder = new TableChoice(_template, _brief.Data.Table, _fields.Main, _brief.Split)
        {
            Named = named,
            FillsNames = _fields.FillsNames,
        };

        if (tableName == NoTable && TablesNamed(NoTable) is [])
        {
            return TablePlan.Nowhere(_brief.Data);
        }

        // A table that has the name of further data is meant for that, unless there is no other.
        int[] all = tableName is null
            ? [.. Enumerable.Range(0, Tables.Count)]
            : [Planner.ChooseTable(Tables, _template.File, tableName, "--table")];
        int[] free = [.. all.Except(_brief.Others.SelectMany(other => TablesNamed(other.Name)))];
        var planner = new Planner(Tables, _template.File, _brief.Data);
        (Header Header, int? Pattern)? found =
            finder.Find(free, choice.PatternRow)
                ?? (free.Length < all.Length ? finder.Find(all, choice.PatternRow) : null);
        bool mayLackTable = tableName is null && choice == default && finder.HasFields;
        if (found is (Header header, var pattern) && !(mayLackTable && pattern is null && IsFixedList(header)))
        {
            return Plan(planner, finder, header, pattern, choice);
        }

        return mayLackTable
            ? TablePlan.Nowhere(_brief.Data)
            : Plan(planner, finder, planner.WithoutNames(all, choice), pattern: null, choice);
    }

    /// <summary>
    /// In a letter for each row, a table that has several rows of its own is part of the letter's text.
    /// </summary>
    private bool IsFixedList(Header header)
    {
        var rows = new TableRows(Tables[header.Table], header, first: null);
        bool isFixed = _brief.Split?.HasOneRowEach == true && rows.LastRecord > rows.First;
        if (isFixed)
        {
            _brief.Data.Log.Warn(
                "fixed-table",
                "a table has the names of some columns, but also rows of its own, so it is left as it is; "
                + $"--table {NoTable} confirms that, and --replace fills it",
                _template.File);
        }

        return isFixed;
    }

    private TablePlan PlanOther(NamedRows other, RowChoice choice)
    {
        var finder = new TableChoice(_template, other.Data.Table, _fields.Tables[_plans.Count], split: null)
        {
            IsTaken = (table, row) => _plans.Exists(plan => plan.Table == table
                && (!Tables[table].IsSheet || row == plan.HeaderRow || plan.HoldsRecords(row))),
        };
        if ((finder.Find(TablesNamed(other.Name), null) ?? finder.Find([.. Enumerable.Range(0, Tables.Count)], null))
            is not (Header header, var pattern))
        {
            throw RowcastException.InFile(
                "template",
                $"no further table has the names of the columns of {VisibleText.Of(other.Data.Table.File)}; "
                + "give it a header and a sample row of its own, beside no other table",
                _template.File);
        }

        if (_brief.Split?.Keys is [_, ..] keys
            && keys.All(key => other.Data.Table.Find(_brief.Data.Table.Names[key]) >= 0))
        {
            other.Data.WarnOfHeader(
                "shared-table",
                "this table has the key of --split-by too, but every document gets all its rows; "
                + "to give each its own, make them rows of the main table");
        }

        return Plan(new Planner(Tables, _template.File, other.Data), finder, header, pattern, choice);
    }

    /// <summary>
    /// A pattern cell with placeholders takes those and no other column. In a document they are filled where they
    /// stand, unless one is all that the cell has.
    /// </summary>
    private TablePlan Plan(Planner planner, TableChoice finder, Header header, int? pattern, RowChoice choice)
    {
        FieldTable fields = _fields.Tables[_plans.Count];
        var rows = new TableRows(Tables[header.Table], header, pattern ?? choice.PatternRow);
        TemplateCell[] own = [.. rows.CellsOf(rows.First).Where(cell => finder.ReadBy(cell) is not null)];

        // A row with values of its own is earlier data, whatever braces it has.
        if (choice.Append && (pattern is null || rows.CellsOf(rows.First).Except(own).Any(cell => cell.IsConstant)))
        {
            own = [];
        }

        Dictionary<int, int?> places = own.ToDictionary(cell => cell.Column, cell =>
            rows.Table.IsSheet || IsOnePlaceholder(cell.Text.Trim())
                ? _fields.ColumnFor(cell.Text, fields, _placeholders)
                : null);
        foreach ((int place, int? column) in places.Where(place => place.Value is not null))
        {
            fields.Use(column!.Value, isInRow: true);
            _fields.Untyped.Add((header.Table, rows.First, place));
        }

        // A row of placeholders is no old record, so there is nothing to append to.
        choice = own is [] ? choice : choice with { Append = false };
        return planner.Plan(rows, choice, places) with { Data = fields.Data };

        static bool IsOnePlaceholder(string text) =>
            Braces.In(text).ToArray() is [(0, int end, _)] && end == text.Length;
    }

    /// <summary>A letter need not use all that is known of its addressee.</summary>
    private void WarnOfUnplaced(TablePlan plan, TableContext data, IEnumerable<int> used)
    {
        IEnumerable<int> all = Enumerable.Range(0, plan.IsPlaced ? data.Table.Names.Count : 0);
        foreach (int column in all.Except(plan.Columns.Values).Except(used))
        {
            data.WarnOfHeader(
                "unplaced-column",
                $"{_template.File} has no place for it, so it is left out; "
                + "add it to the header there, or leave it out with --select",
                column);
        }
    }
}
