namespace Rowcast.Writing.Printf;

/// <summary>
/// A column as a format names it: by name, or else by number from 1, with 0 for the count of the row's cells.
/// </summary>
internal sealed record Accessor(int Number, string? Name = null);

/// <summary>One conversion, and the fixed text before it.</summary>
/// <param name="Before">With its escapes expanded.</param>
/// <param name="Place">Where it is in the format, as a message starts.</param>
/// <param name="Spec">What is known without a row.</param>
/// <param name="Value">The column to print.</param>
/// <param name="Width">The column that holds the width, if any.</param>
/// <param name="Precision">The column that holds the precision, if any.</param>
internal sealed record Directive(
    byte[] Before, string Place, Spec Spec, Accessor Value, Accessor? Width, Accessor? Precision);
