using Rowcast.Values;
using static System.FormattableString;

namespace Rowcast.Expressions.Nodes;

/// <summary>Warns, before the first row, of two operands whose units do not go together.</summary>
internal static class UnitCheck
{
    public static void BeforeComparing(Node left, Node right)
    {
        WarnOfBareNumber(left, right);
        WarnOfBareNumber(right, left);
        BeforeAdding(left, right);
    }

    public static void BeforeAdding(Node left, Node right)
    {
        if (left.Unit is { } unit && right.Unit is { } other && !unit.CouldBe(other.Symbol))
        {
            Warn(
                left.Column!,
                NumberSurvey.MixedUnitsCode,
                $"it is in {unit.Symbol} and meets a column in {other.Symbol}",
                "convert one of them first");
        }
    }

    /// <summary>85% is 0.85, so a comparison with 50 is almost surely meant as one with 50%.</summary>
    private static void WarnOfBareNumber(Node percentage, Node number)
    {
        if (number.FixedNumber is decimal bare && Math.Abs(bare) > 1 && percentage.Unit is { IsPercent: true })
        {
            Warn(
                percentage.Column!,
                "percent-scale",
                Invariant($"a percentage is its fraction, so {bare} stands for {(double)bare * 100:G15}%"),
                Invariant($"write \"{bare}%\" if that is meant"));
        }
    }

    private static void Warn(ColumnReader column, string code, string problem, string advice)
    {
        ExpressionScope scope = column.Scope;
        string message = $"{problem} (in {scope.Subject}); {advice}";
        scope.Log?.Warn(code, message, scope.Table.File, scope.Table.HeaderLine, column.Name);
    }
}
