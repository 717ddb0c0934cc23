using Rowcast.Expressions;
using Rowcast.Expressions.Functions;
using Rowcast.Expressions.Nodes;
using Rowcast.Expressions.Syntax;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Classic.CsvFix;

/// <summary>
/// CSVfix's expressions. Fields go by number alone, a value is a plain number or else text, and empty text is 0.
/// </summary>
internal sealed class CsvFixLanguage(Random? random = null) : Language
{
    public override IReadOnlyList<Function> Functions { get; } = CsvFixFunctions.Functions(random ?? Random.Shared);

    public override IReadOnlyList<Function> Variables => CsvFixFunctions.Variables;

    public override bool EmptyIsText => false;

    /// <summary>No field has a name or a type, and two-digit years are POSIX's without a doubt.</summary>
    public ExpressionScope Scope(string subject)
    {
        var table = new Table([], new RowBatch());
        var untyped = new ColumnTypes(table, new TypeOptions { CenturyStart = 1969 });
        return new ExpressionScope(table, untyped, subject) { Language = this };
    }

    /// <summary><c>&amp;&amp;</c> binds as <c>||</c> does, and joining less tightly than comparing.</summary>
    public override Level LevelOf(Operator operation) => operation switch
    {
        Operator.And => Level.Or,
        Operator.Join => Level.And,
        _ => base.LevelOf(operation),
    };

    public override Node Bind(string name, int at, Binder binder) => binder.VariableNamed(name) ?? throw binder.Error(
        at, $"no variable is named {VisibleText.Quote(name)}; use $1, $2 and so on, $fields, $file or $line");

    public override Node BindWord(string word) => new Constant(word);

    public override decimal ForRemainder(decimal operand) => decimal.Truncate(operand);

    public override int Compare(in Value left, in Value right, bool needsOrder, in Frame frame) =>
        Ordering.AsNumbers(left, right, needsOrder, frame) ?? Ordering.ByCodePoints(left, right, frame);

    public override bool TryCoerce(scoped in Value value, scoped in Value other, out decimal number)
    {
        number = 0;
        return value.IsEmpty;
    }
}
