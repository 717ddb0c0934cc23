using System.Buffers;

namespace Rowcast.Templates.Calculation;

/// <summary>An operator that compares, as the orders of two values for which it is true.</summary>
[Flags]
internal enum Relation
{
    Less = 1,
    Equal = 2,
    Greater = 4,
    Unequal = Less | Greater,
}

internal static class Comparison
{
    private static readonly SearchValues<char> SortedAlike =
        SearchValues.Create(" 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    /// <summary>The operator with which a text starts, and its length, which is 0 if there is none.</summary>
    public static (Relation Relation, int Length) ReadOperator(ReadOnlySpan<char> text) => text switch
    {
        ['<', '>', ..] => (Relation.Unequal, 2),
        ['<', '=', ..] => (Relation.Less | Relation.Equal, 2),
        ['>', '=', ..] => (Relation.Greater | Relation.Equal, 2),
        ['<', ..] => (Relation.Less, 1),
        ['>', ..] => (Relation.Greater, 1),
        ['=', ..] => (Relation.Equal, 1),
        _ => (Relation.Equal, 0),
    };

    public static Relation OrderOf(double left, double right) =>
        Digits.AreEqual(left, right) ? Relation.Equal : left < right ? Relation.Less : Relation.Greater;

    /// <summary>Whatever their case. Null if that depends on a language's alphabet.</summary>
    public static Relation? OrderOf(string left, string right)
    {
        int order = string.Compare(left, right, StringComparison.OrdinalIgnoreCase);
        bool isSure = left.Length == 0 || right.Length == 0
            || !(left.AsSpan().ContainsAnyExcept(SortedAlike) || right.AsSpan().ContainsAnyExcept(SortedAlike));
        return order == 0 ? Relation.Equal : !isSure ? null : order < 0 ? Relation.Less : Relation.Greater;
    }

    /// <summary>What a formula's operator gives.</summary>
    public static Value Test(Value left, Relation relation, Value right, BookRules rules)
    {
        if (left.IsFailure || right.IsFailure)
        {
            return Value.Worse(left, right);
        }

        (left, right) = (FilledLike(left, right), FilledLike(right, left));
        Relation? order = (left.Kind, right.Kind) switch
        {
            (ValueKind.Number, ValueKind.Number) => OrderOf(left.Number, right.Number),
            (ValueKind.Boolean, ValueKind.Boolean) => OrderOf(left.Payload, right.Payload),
            (ValueKind.Number, ValueKind.Text) => Relation.Less,
            (ValueKind.Text, ValueKind.Number) => Relation.Greater,
            (ValueKind.Text, ValueKind.Text) => OrderOf(left.Text!, right.Text!, rules) ?? Relation.Unequal,
            (ValueKind.Text, ValueKind.Boolean) or (ValueKind.Boolean, ValueKind.Text) => Relation.Unequal,
            _ => null,
        };
        return order is not { } possible ? Value.Disputed
            : (possible & relation) == possible ? Value.Of(true)
            : (possible & relation) == 0 ? Value.Of(false)
            : Value.Disputed;
    }

    private static Relation? OrderOf(string left, string right, BookRules rules) =>
        OrderOf(left, right) is var order && order == Relation.Equal && rules.IsCaseSensitive && left != right
            ? null
            : order;

    /// <summary>An empty cell is 0, no text or false, as the other side needs.</summary>
    private static Value FilledLike(Value value, Value other) => (value.Kind, other.Kind) switch
    {
        (ValueKind.Empty, ValueKind.Text) => Value.Of(""),
        (ValueKind.Empty, ValueKind.Boolean) => Value.Of(false),
        (ValueKind.Empty, _) or (ValueKind.EmptyResult, not ValueKind.Text) => Value.Of(0),
        _ => value,
    };
}
