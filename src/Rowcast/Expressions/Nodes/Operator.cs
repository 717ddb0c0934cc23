namespace Rowcast.Expressions.Nodes;

internal enum Operator
{
    Then,
    Or,
    And,
    Equal,
    Unequal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Join,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// <summary>
/// An operator and its right operand. A run of operators that bind equally is a list of these, so its length costs no
/// stack.
/// </summary>
internal readonly record struct Link(Operator Operator, Node Operand)
{
    public static Node[] Operands(Node first, Link[] links) => [first, .. links.Select(link => link.Operand)];
}
