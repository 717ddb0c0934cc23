using System.Collections.ObjectModel;
using Rowcast.Reporting;
using Rowcast.Values;

namespace Rowcast;

/// <summary>How numbers and dates are shown. Expressions and totals still see the values themselves.</summary>
public sealed record DisplayOptions
{
    /// <summary>
    /// By column name, a spreadsheet's pattern such as <c>#,##0.00</c>, <c>0.0%</c> or <c>d mmm yyyy</c>. In a sheet it
    /// is the cell's format, and elsewhere it makes the text.
    /// </summary>
    public IReadOnlyDictionary<string, string> Formats { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>
    /// The decimal mark to write, <c>.</c> or <c>,</c>. By default a pattern has a point, and other numbers stay as
    /// they were read.
    /// </summary>
    public char? DecimalMark { get; init; }

    internal bool IsPlain => Formats.Count == 0 && DecimalMark is null;

    internal static DisplayPattern Compile(string column, string code)
    {
        try
        {
            return DisplayPattern.Parse(code);
        }
        catch (FormatException fault)
        {
            throw RowcastException.Usage($"--format {VisibleText.Shorten(column)}: {fault.Message}");
        }
    }

    /// <summary>Refuses what is wrong whatever the data.</summary>
    internal void Validate()
    {
        if (DecimalMark is not (null or '.' or ','))
        {
            throw RowcastException.Usage("--output-decimal needs point or comma");
        }

        foreach ((string column, string code) in Formats)
        {
            ArgumentNullException.ThrowIfNull(code, "Display.Formats");
            Compile(column, code);
        }
    }
}
