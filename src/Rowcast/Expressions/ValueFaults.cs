using Rowcast.Reporting;
using Rowcast.Values;

namespace Rowcast.Expressions;

/// <summary>The errors that say why a value cannot be calculated with.</summary>
internal static class ValueFaults
{
    public static RowcastException NotANumber(in Value value, in Frame frame, ColumnReader? column)
    {
        ReadOnlySpan<byte> text = value.ToText(frame.Scratch);
        string shown = VisibleText.Quote(text);
        if (value.NeedsDecimalMark)
        {
            return frame.Error(
                NumberSurvey.DoubtCode,
                column,
                $"{shown} could have a decimal mark or a thousands mark",
                "say which mark is the decimal one with --decimal . or --decimal ,");
        }

        const string GiveNumber = "give such values a number with if(isempty($x), 0, $x)";
        (string problem, string advice) = value switch
        {
            { IsBlank: true } => ("is empty, not a number", GiveNumber),
            { IsMissing: true } => ("marks a missing value, and is not a number", GiveNumber),
            { IsSpelledAsNumber: true } =>
                ($"needs more than {Decimals.Digits} digits", "shorten it, or treat it as text"),
            { IsInMixedUnits: true } =>
                ("is in a column of several units", $"--type {VisibleText.Shorten(column!.Name)}=number ignores them"),
            { Numbers: { Type: ColumnType.Number, Mark: byte mark } } when NeedsOtherMark(text, mark) =>
                ($"is not a number where the decimal mark is \"{(char)mark}\"",
                    "correct it, or give the mark with --decimal"),
            { Numbers.Type: ColumnType.Number } when Resemblance.IsLike(text, ColumnType.Number, ValueReader.Text) =>
                ("has a unit that the column's first rows do not have",
                    "correct it, or take the unit off with replace()"),
            _ => ("is not a number", "correct it, or test it first with isnum()"),
        };
        return frame.Error("not-a-number", column, $"{shown} {problem}", advice);
    }

    public static RowcastException NotADate(in Value value, in Frame frame, ColumnReader? column)
    {
        string shown = VisibleText.Quote(value.ToText(frame.Scratch));
        if (!value.NeedsDateOrder(value.Moments))
        {
            return frame.Error(
                "not-a-date", column, $"{shown} is not a date", "correct it, or test it first with isdate()");
        }

        (string rival, string example) =
            value.Moments.Order == DateOrder.MayStartWithYear ? ("year", "%y/%m/%d") : ("month", "%d/%m/%Y");
        string advice = value.Column is null
            ? "write it year first, or read it with date(text, from, to)"
            : $"say which with --date-format, such as {example}";
        return frame.Error(DateSurvey.DoubtCode, column, $"{shown} could have the day or the {rival} first", advice);
    }

    private static bool NeedsOtherMark(ReadOnlySpan<byte> text, byte mark) =>
        !Resemblance.IsNumber(text, mark) && Resemblance.IsNumber(text, (byte)(mark == '.' ? ',' : '.'));
}
