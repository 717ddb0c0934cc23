using System.Globalization;
using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Options;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix trim</c>.</summary>
internal static class TrimCommand
{
    private const int Uncut = int.MaxValue;

    private static readonly OptionInfo Fields = new("-f", "FIELDS", "the fields to trim (default all)");
    private static readonly OptionInfo OnlyStart = OptionInfo.Flag("-l", "only at the start");
    private static readonly OptionInfo OnlyEnd = OptionInfo.Flag("-t", "only at the end");
    private static readonly OptionInfo Widths =
        new("-w", "WIDTHS", "then cut those fields, in turn, to these lengths; a negative one cuts nothing");

    public static readonly ClassicCommand Info = CsvFixCommand.Define(
        "trim",
        "take white space off the ends of fields",
        [Fields, OnlyStart, OnlyEnd, Widths, CommonFlags.Skip, CommonFlags.Pass],
        Run);

    private static void Run(CsvFixRun run)
    {
        OptionValues values = run.Values;
        int[]? fields = FieldList.ParseUnlessEmpty(values, Fields);
        int[] typed = values.Last(Widths) is [_, ..] list ? [.. list.Split(',').Select(ParseWidth)] : [];
        int[] widths = fields is null || typed is [] ? typed : WidthsByField(fields, typed);
        bool trimsStart = values.Has(OnlyStart) || !values.Has(OnlyEnd);
        bool trimsEnd = values.Has(OnlyEnd) || !values.Has(OnlyStart);
        run.Write(run.Changing(() => new TrimChange(new FieldSet(fields), trimsStart, trimsEnd, widths)));
    }

    /// <summary>A field that is listed twice takes its first width.</summary>
    private static int[] WidthsByField(int[] fields, int[] typed)
    {
        int[] widths = [.. Enumerable.Repeat(Uncut, fields.Max() + 1)];
        foreach ((int field, int width) in fields.Zip(typed).Reverse())
        {
            widths[field] = width;
        }

        return widths;
    }

    private static int ParseWidth(string text) => text.Trim() switch
    {
        "" => 0,
        string digits when int.TryParse(digits, CultureInfo.InvariantCulture, out int width) =>
            width < 0 ? Uncut : width,
        _ => throw OptionValues.Invalid(Widths, text, "whole numbers between commas"),
    };
}
