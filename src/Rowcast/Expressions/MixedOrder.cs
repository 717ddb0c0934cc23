using Rowcast.Reporting;
using Rowcast.Values;

namespace Rowcast.Expressions;

/// <summary>
/// Warns when a number or a date is ordered against text that is not one, which can only be done as text.
/// </summary>
internal static class MixedOrder
{
    public static void WarnIfMisleading(in Value left, in Value right, in Frame frame)
    {
        if (!frame.HasRow || left.IsBlank || right.IsBlank || AreIsoDates(left, right, frame))
        {
            return;
        }

        if (left.IsInMixedUnits || right.IsInMixedUnits)
        {
            WarnOfUnits(left.IsInMixedUnits ? left : right, frame);
        }
        else if (KindOf(right, left, frame) is not ColumnType.Text and ColumnType wanted)
        {
            Warn(left, right, wanted, frame);
        }
        else if (KindOf(left, right, frame) is not ColumnType.Text and ColumnType otherWanted)
        {
            Warn(right, left, otherWanted, frame);
        }
    }

    /// <summary>
    /// What a value is meant as. A cell that is a number by chance, in a column of names, is meant as text.
    /// </summary>
    public static ColumnType KindOf(in Value value, in Value other, in Frame frame)
    {
        if (value.IsKnownNumber)
        {
            return ColumnType.Number;
        }

        if (value.Column is { IsMostlyText: true } || (value.Column ?? other.Column) is not ColumnReader column)
        {
            return ColumnType.Text;
        }

        if (value.TryMoment(column.MomentsToOrder, frame, out Moment moment, out _))
        {
            return moment.HasDate ? ColumnType.Date : ColumnType.Time;
        }

        bool isNumber = value.IsSpelledAsNumber || frame.Language.TryCoerce(value, other, out _);
        return isNumber ? ColumnType.Number : ColumnType.Text;
    }

    /// <summary>As text, 2024-03-25 is in its right place beside 2024 and 2024-03.</summary>
    private static bool AreIsoDates(in Value left, in Value right, in Frame frame) =>
        StartsAsIso(left.ToText(frame.Scratch)) && StartsAsIso(right.ToText(frame.Scratch))
        && (left.Column is null || right.Column is null);

    private static bool StartsAsIso(ReadOnlySpan<byte> text) =>
        text is [_, _, _, _] or [_, _, _, _, (byte)'-', _, _] or [_, _, _, _, (byte)'-', _, _, (byte)'-', ..]
        && !text[..4].ContainsAnyExceptInRange((byte)'0', (byte)'9');

    private static void Warn(in Value text, in Value typed, ColumnType wanted, in Frame frame)
    {
        ColumnReader? column = text.Column ?? typed.Column;
        ReadOnlySpan<byte> shown = text.ToText(frame.Scratch);
        string test = wanted == ColumnType.Number ? "isnum()" : "isdate()";
        Unit? unit = wanted == ColumnType.Number && Amount.TrySplit(shown, out _) ? column?.Numbers.Unit : null;
        frame.Row.Warn(
            "ordered-as-text",
            column?.Name,
            $"{VisibleText.Quote(shown)} is not {wanted.Describe()}{(unit is null ? "" : $" in {unit.Symbol}")}, "
            + $"so it is compared with {VisibleText.Quote(typed.ToText(frame.Scratch))} as text "
            + $"(in {frame.Evaluator.Scope.Subject}); correct it{Remedies(text, test)}");
    }

    private static string Remedies(in Value text, string test) =>
        text.Column is null
            ? ""
            : $", test it first with {test}, or confirm with --type {VisibleText.Shorten(text.Column.Name)}=text";

    private static void WarnOfUnits(in Value amount, in Frame frame) => frame.Row.Warn(
        NumberSurvey.MixedUnitsCode,
        amount.Column!.Name,
        $"{VisibleText.Quote(amount.ToText(frame.Scratch))} is compared as text (in {frame.Evaluator.Scope.Subject}), "
        + $"since the column has amounts in several units; "
        + $"--type {VisibleText.Shorten(amount.Column.Name)}=number compares their numbers alone");
}
