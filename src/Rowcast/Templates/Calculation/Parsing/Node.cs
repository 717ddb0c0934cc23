namespace Rowcast.Templates.Calculation;

/// <summary>Where a formula is being worked out, in the rows of the report.</summary>
/// <param name="Calculator">The document.</param>
/// <param name="Formula">The formula.</param>
/// <param name="Row">The row of its cell.</param>
/// <param name="Copy">The number of that row among a pattern's copies, or else 0.</param>
internal readonly record struct Position(Calculator Calculator, BookFormula Formula, int Row, int Copy)
{
    /// <summary>Whether a range stands for one of its cells at a time, as in <c>SUMPRODUCT(A1:A9*2)</c>.</summary>
    public bool IsInArray { get; init; }

    /// <summary>Which of its cells that is.</summary>
    public (int Down, int Across) Element { get; init; }

    public BookRules Rules => Calculator.Rules;
}

/// <summary>Where both Excel and LibreOffice apply a function to each cell of a range that it is given.</summary>
internal enum Spreading
{
    Never,
    InArrayFormula,

    /// <summary>Inside SUMPRODUCT too.</summary>
    InAnyArray,
}

/// <summary>A range that stands where one value is expected.</summary>
internal readonly record struct Operand(RangeNode Range, Spreading Spreading);

/// <summary>A part of a formula. It never changes, so documents share it.</summary>
internal abstract class Node
{
    public virtual IEnumerable<Operand> Operands => [];

    public abstract Value Evaluate(in Position at);
}

internal sealed class Constant(Value value) : Node
{
    public override Value Evaluate(in Position at) => value;
}
