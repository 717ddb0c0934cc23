using Rowcast.Expressions.Functions;
using Rowcast.Expressions.Nodes;
using Rowcast.Expressions.Syntax;

namespace Rowcast.Expressions;

/// <summary>How tightly operators bind, from the loosest.</summary>
internal enum Level
{
    Sequence,
    Or,
    And,
    Comparison,
    Join,
    Sum,
    Product,
}

/// <summary>
/// The operators, names and rules of expressions. This is Rowcast's own language; another overrides what differs.
/// </summary>
internal class Language
{
    public static Language Standard { get; } = new();

    public virtual IReadOnlyList<Function> Functions => FunctionTable.Functions;

    public virtual IReadOnlyList<Function> Variables => FunctionTable.Variables;

    /// <summary>Whether a comparison with <c>""</c> is one of text.</summary>
    public virtual bool EmptyIsText => true;

    public virtual Level LevelOf(Operator operation) => operation switch
    {
        Operator.Then => Level.Sequence,
        Operator.Or => Level.Or,
        Operator.And => Level.And,
        Operator.Join => Level.Join,
        Operator.Add or Operator.Subtract => Level.Sum,
        Operator.Multiply or Operator.Divide or Operator.Remainder => Level.Product,
        _ => Level.Comparison,
    };

    /// <summary>What a name after a dollar sign stands for.</summary>
    public virtual Node Bind(string name, int at, Binder binder) =>
        binder.ColumnNamed(name) ?? binder.VariableNamed(name) ?? binder.UnknownColumn(name, at);

    /// <summary>Is asked before a function is called, and throws if it must not be.</summary>
    public virtual Function Admit(Function function) => function;

    /// <summary>What a word means that is neither a call nor after a dollar sign, or null if it is an error.</summary>
    public virtual Node? BindWord(string word) => null;

    /// <summary>What each side of <c>%</c> is taken as.</summary>
    public virtual decimal ForRemainder(decimal operand) => operand;

    /// <inheritdoc cref="Ordering.Compare"/>
    public virtual int Compare(in Value left, in Value right, bool needsOrder, in Frame frame) =>
        Ordering.Compare(left, right, needsOrder, frame);

    /// <summary>A second try at a value that is not a number as it stands, where it meets another.</summary>
    public virtual bool TryCoerce(scoped in Value value, scoped in Value other, out decimal number) =>
        value.TryAmountBeside(other, out number);
}
