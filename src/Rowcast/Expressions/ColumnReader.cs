using Rowcast.Rows.Values;

namespace Rowcast.Expressions;

/// <summary>How an expression reads a column's cells. Each way is worked out once, when first needed; threads that race get equal readers.</summary>
internal sealed class ColumnReader(ExpressionScope scope, int index)
{
    public string Name => scope.Table.NameOf(index);

    /// <summary>The column's type as declared or inferred.</summary>
    public ValueReader Own => field ??= IsTyped ? scope.Types[index] : ValueReader.Text;

    public ValueReader Numbers => field ??= IsTyped ? scope.Types.Declare(index, ColumnType.Number) : ValueReader.Text;

    /// <summary>Reads dates in the column's order, even where cells such as "n/a" keep it from being a column of dates.</summary>
    public ValueReader Moments => field ??= !IsTyped || HoldsMoments
        ? Own with { Type = ColumnType.Text }
        : scope.Types.Declare(index, ColumnType.DateTime) with { Type = ColumnType.Text, IsDeclared = false };

    public bool HoldsMoments => Own.Type is ColumnType.Date or ColumnType.DateTime or ColumnType.Time;

    public bool IsDeclaredText => Own is { Type: ColumnType.Text, IsDeclared: true };

    private bool IsTyped => !scope.Classic && index < scope.Table.Names.Count;
}
