using Rowcast.Reporting;

namespace Rowcast.Rows;

/// <summary>For a value that is taken from the first of several rows, and stands for them all.</summary>
internal static class Agreement
{
    public const string Code = "differing-values", NoteCode = "first-row-value";

    /// <summary>An empty cell agrees, since many exports give a value only in the first row of its group.</summary>
    public static bool Differs(in Row first, in Row other, int column) =>
        !other[column].IsEmpty && !other[column].Span.SequenceEqual(first[column]) && other.Kind == RowKind.Data;

    /// <summary>The start of a message, which goes on with what takes the first row's value.</summary>
    public static string Describe(in Row first, in Row other, int column) => FormattableString.Invariant(
        $"{VisibleText.Quote(other[column])} differs from {VisibleText.Quote(first[column])} at line {first.Line}");
}
