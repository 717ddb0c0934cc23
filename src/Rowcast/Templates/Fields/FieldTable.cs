using Rowcast.Expressions;
using Rowcast.Expressions.Functions;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Writing;

namespace Rowcast.Templates.Fields;

/// <summary>
/// A table of data, with a further column for each <see cref="Field"/> that a template asks of it. It grows while the
/// template is compiled, and never after.
/// </summary>
internal sealed class FieldTable(TableContext data, string file)
{
    private readonly TableContext _own = data;
    private readonly List<Field> _fields = [];
    private readonly Dictionary<string, int> _columnsByText = [];

    /// <summary>With the fields so far.</summary>
    public TableContext Data { get; private set; } = data;

    /// <summary>The number of the data's own columns, and so the column of the first field.</summary>
    public int Width { get; } = data.Table.Names.Count;

    public IReadOnlyList<Field> Fields => _fields;

    public TotalList Totals { get; } = new();

    /// <summary>The columns that are needed for each record, and those that are needed once for a document.</summary>
    public HashSet<int> InRows { get; } = [];

    public HashSet<int> InDocument { get; } = [];

    /// <summary>All of the data's columns that some placeholder shows or calculates with.</summary>
    public HashSet<int> Mentioned { get; } = [];

    public bool IsUsed => InRows.Count + InDocument.Count > 0;

    public bool RowsNeedTotals => InRows.Any(column => FieldAt(column)?.Expression?.TotalSlots.Count > 0);

    public Field? FieldAt(int column) => column >= Width ? _fields[column - Width] : null;

    public bool DependsOnRows(int column) => FieldAt(column) is not { } field
        || field.Expression is { UsesRow: true } or { TotalSlots.Count: > 0 } || field.Reads.Any(DependsOnRows);

    /// <summary>The data's columns that a placeholder takes from its row, or null if it is not known.</summary>
    public IReadOnlyList<int>? Peek(string inside) =>
        _own.Types.Constants.Find(inside, _own.Table) is not null ? []
        : _own.Table.Find(inside) is >= 0 and int column ? [column]
        : TryCompile(inside, out _)?.Columns;

    public bool HasName(string name) =>
        _own.Table.Find(name) >= 0 || _own.Types.Constants.Find(name, _own.Table) is not null;

    /// <summary>The column for a placeholder, or null if it is not known.</summary>
    public int? Resolve(string inside)
    {
        string? constant = _own.Types.Constants.Find(inside, _own.Table);
        if (constant is null && _own.Table.Find(inside) is >= 0 and int own)
        {
            return own;
        }

        if (!_columnsByText.TryGetValue(inside, out int column))
        {
            if (constant is null && TryCompile(inside, out _) is null)
            {
                return null;
            }

            _columnsByText[inside] = column =
                constant is null ? AddExpression(inside) : Add(inside, new TextField(new TextPiece(constant)));
        }

        return column;
    }

    public string WhyUnknown(string inside) =>
        inside.Any("$(".Contains) && TryCompile(inside, out string? why) is null
            ? why!
            : _own.Table.WhyNotFound(inside);

    /// <summary>A column as a piece of a longer text.</summary>
    public TextPiece PieceOf(int column, string before = "") => new(before, column, Data.Types.ShownAs(column));

    /// <summary>Returns its column. <paramref name="like"/> is a column whose type and pattern it shares.</summary>
    public int Add(string name, Field field, ColumnType? type = null, int? like = null)
    {
        // The planner counts on a column past the data's last that is always empty.
        if (_fields.Count == 0)
        {
            Widen("", new TextField(), ColumnType.Text, like: null);
        }

        return Widen(name, field, type, like);
    }

    public void Use(int column, bool isInRow)
    {
        (isInRow ? InRows : InDocument).Add(column);
        Mentioned.Add(column);
        foreach (int read in FieldAt(column)?.Reads ?? [])
        {
            Use(read, isInRow);
        }
    }

    private int AddExpression(string text)
    {
        int known = Totals.Count;
        var expression = Expression.Compile(text, ScopeFor(text) with { Totals = Totals, Log = _own.Log });
        Mentioned.UnionWith(Totals.Skip(known).SelectMany(total => total.Argument?.Columns ?? []));
        Mentioned.UnionWith(expression.FirstColumns);
        ColumnType? type = expression.IsNumeric ? ColumnType.Number : null;
        return Add("{{" + text + "}}", new ComputedField(expression), type, expression.FirstOfColumn);
    }

    private ExpressionScope ScopeFor(string text) =>
        new(_own.Table, _own.Types, $"{{{{{VisibleText.Shorten(text)}}}}} of {VisibleText.Of(file)}")
        {
            Language = new TemplateLanguage(file),
            Totals = new TotalList(),
        };

    private Expression? TryCompile(string text, out string? why)
    {
        why = null;
        try
        {
            // A bare number or string is more likely another program's placeholder.
            return text.Any("$(".Contains) ? Expression.Compile(text, ScopeFor(text)) : null;
        }
        catch (RowcastException fault) when (fault.IsUsageError)
        {
            why = fault.Diagnostic.Message.Split('\n')[0].Replace(
                $"{ScopeFor(text).Subject}: ", "", StringComparison.Ordinal);
            return null;
        }
    }

    private int Widen(string name, Field field, ColumnType? type, int? like)
    {
        _fields.Add(field);
        RowBatch sample = Data.Table.Sample.Copy();
        FieldValues.AddToSample(this, sample);
        Table wider = Data.Table.With([.. Data.Table.Names, name], sample);
        Data = Data with { Table = wider, Types = Data.Types.Widened(wider, type, like) };
        return wider.Names.Count - 1;
    }

    /// <summary>A template may come from anyone, so it must not be able to put secrets into a document.</summary>
    private sealed class TemplateLanguage(string file) : Language
    {
        public override Function Admit(Function function) => function.Name != "env" ? function : throw
            RowcastException.InFile("template", "a template cannot call env(); pass the value with --set", file);
    }
}
