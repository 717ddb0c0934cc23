using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Expressions;

/// <summary>
/// How an expression reads a column's cells. Each way is worked out once, when first needed; threads that race get
/// equal readers.
/// </summary>
internal sealed class ColumnReader(ExpressionScope scope, int index)
{
    /// <summary>Boxed, since threads write a reference whole, and a nullable value perhaps not.</summary>
    private StrongBox<bool>? _isMostlyText;

    public ExpressionScope Scope => scope;

    public int Index => index;

    public string Name => scope.Table.NameOf(index);

    /// <summary>The value of the column's cell in the frame's row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> TextIn(scoped in Frame frame)
    {
        ReadOnlySpan<byte> cell = frame.Row[index].Span;
        return frame.Row.MayHoldWrappers ? Unwrap(cell, frame.Scratch) : cell;
    }

    /// <summary>The column's type as declared or inferred.</summary>
    public ValueReader Own => field ??= IsTyped ? scope.Types[index] : ValueReader.Text;

    public ValueReader Numbers => field ??= FindNumbers();

    /// <summary>
    /// Reads what a cell is compared with, such as "50%", in the column's marks and in no unit but its own.
    /// </summary>
    public ValueReader NumbersBeside => field ??= Numbers with
    {
        Amounts = Numbers.Unit is null ? Amounts.InAnyUnit : Amounts.InOwnUnit,
        Missing = null,
    };

    /// <summary>The same with a decimal point, which an expression may always use.</summary>
    public ValueReader PointsBeside => field ??= NumbersBeside with { Mark = (byte)'.' };

    /// <summary>
    /// Reads dates in the column's order, even where a cell such as "soon" keeps it from being of dates.
    /// </summary>
    public ValueReader Moments => field ??= !IsTyped || HoldsMoments
        ? Own with { Type = ColumnType.Text }
        : scope.Types.Declare(index, ColumnType.DateTime) with { Type = ColumnType.Text, IsDeclared = false };

    /// <summary>As <see cref="Moments"/>, and in a column of months such as Mar-24 it reads those too.</summary>
    public ValueReader MomentsToOrder => field ??= (IsTyped ? scope.Types.AsMonths(index) : null) ?? Moments;

    public bool HoldsMoments => Own.Type is ColumnType.Date or ColumnType.DateTime or ColumnType.Time;

    public bool IsDeclaredText => Own.IsOrderedAsText;

    /// <summary>False if most cells are numbers, dates or months, whatever the rest are.</summary>
    public bool IsMostlyText => (_isMostlyText ??= new StrongBox<bool>(FindWhetherMostlyText())).Value;

    private bool IsTyped => index < scope.Types.Count;

    private ReadOnlySpan<byte> Unwrap(ReadOnlySpan<byte> cell, OutputBuffer scratch)
    {
        if (!scope.Types.SeesWrappers || !TextWrapper.TryUnwrap(cell, out ReadOnlySpan<byte> text))
        {
            return cell;
        }

        int start = scratch.Length;
        scratch.Write(text);
        scratch.Truncate(start + Quotes.Undouble(scratch.Written[start..]));
        return scratch.Written[start..];
    }

    private ValueReader FindNumbers() => IsTyped ? scope.Types.Declare(index, ColumnType.Number) : ValueReader.Text;

    private bool FindWhetherMostlyText() => !IsTyped || IsDeclaredText
        || (Own.Type == ColumnType.Text && scope.Types.MostlyOf(index) == ColumnType.Text
            && !MomentsToOrder.ReadsMonths);
}
