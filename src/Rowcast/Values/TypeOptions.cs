using System.Collections.ObjectModel;
using Rowcast.Values;

namespace Rowcast;

/// <summary>How to read numbers, dates and booleans where the data does not settle it.</summary>
public sealed record TypeOptions
{
    /// <summary>
    /// Types by column name. Such a column takes any value that parses, such as <c>+18.80</c>; the others' types are
    /// inferred.
    /// </summary>
    public IReadOnlyDictionary<string, ColumnType> Columns { get; init; } =
        ReadOnlyDictionary<string, ColumnType>.Empty;

    /// <summary>The decimal mark, <c>.</c> or <c>,</c>. By default each column's values decide.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>
    /// How dates, dates with times, or times are written, in strftime codes such as <c>%d/%m/%Y</c>. Columns that it
    /// does not fit are still inferred.
    /// </summary>
    public string? DateFormat { get; init; }

    /// <summary>
    /// The texts that count as an empty cell in a column of numbers, dates, times or booleans, in either case. Null
    /// stands for <c>NA</c>, <c>N/A</c>, <c>#N/A</c>, <c>NULL</c>, <c>NaN</c>, <c>\N</c>, a dash and a dot.
    /// </summary>
    public IReadOnlyList<string>? Missing { get; init; }

    /// <summary>
    /// The first of the hundred years that a two-digit year can stand for, such as 1930. By default it is 1969, and a
    /// year that lands far in the future gets a warning.
    /// </summary>
    public int? CenturyStart { get; init; }

    /// <summary>The values that go by name beside the columns.</summary>
    internal Constants Constants { get; init; } = Constants.None;

    /// <summary>Set for XML, whose own numbers have a decimal point, so that 1.234 is in no doubt.</summary>
    internal bool PresumesPoint { get; init; }

    /// <summary>Has the last word on the moments that go into the cells of sheets and tables.</summary>
    internal MomentRule? Storing { get; init; }

    /// <summary>
    /// Set when cells keep their <c>="…"</c> for the output, so that whoever reads a value must look inside.
    /// </summary>
    internal bool SeesWrappers { get; init; }
}
