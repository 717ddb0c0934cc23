using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Expressions;

/// <summary>
/// What the names in an expression refer to. The subject, such as "--where" or "orders.layout:7", names it in messages.
/// </summary>
internal sealed record ExpressionScope(Table Table, ColumnTypes Types, string Subject)
{
    public Language Language { get; init; } = Language.Standard;

    /// <summary>Is told of what compiles but is likely a slip.</summary>
    public WarningLog? Log { get; init; }

    /// <summary>Where <c>count()</c> and <c>sum()</c> register. Without it they are errors.</summary>
    public TotalList? Totals { get; init; }
}
