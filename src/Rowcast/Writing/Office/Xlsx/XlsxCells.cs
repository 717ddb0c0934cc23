using System.Runtime.CompilerServices;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>
/// What the cells of one sheet have in common. Each piece of markup here follows an unfinished
/// <c>&lt;c r="A1" s="1"</c>.
/// </summary>
/// <param name="prefix">What comes before each element's name: nothing, or a prefix with its colon.</param>
/// <param name="isDate1904">Whether the workbook counts days from 1904.</param>
internal sealed class XlsxCells(string prefix = "", bool isDate1904 = false)
{
    /// <summary>In UTF-16 units. One longer cell makes Excel refuse the whole workbook.</summary>
    public const int MaxTextLength = 32_767;

    public readonly Literal NumberStart = new($"><{prefix}v>");
    public readonly Literal NumberEnd = new($"</{prefix}v></{prefix}c>");
    public readonly Literal True = new($" t=\"b\"><{prefix}v>1</{prefix}v></{prefix}c>");
    public readonly Literal False = new($" t=\"b\"><{prefix}v>0</{prefix}v></{prefix}c>");

    private readonly Literal _textStart = new($" t=\"inlineStr\"><{prefix}is><{prefix}t>");
    private readonly Literal _textEnd = new($"</{prefix}t></{prefix}is></{prefix}c>");
    private readonly Literal _spacedTextStart = new($" t=\"inlineStr\"><{prefix}is><{prefix}t xml:space=\"preserve\">");
    private readonly XlsxEscaper _escaper = XlsxEscaper.Text;
    private readonly ByteSet _special = XlsxEscaper.Text.Special;

    public bool IsDate1904 => isDate1904;

    /// <summary>Finishes a cell with a row's value as text, or as an empty cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteText(in Row row, int column, string? name, OutputBuffer output)
    {
        Cell cell = row[column];
        if (cell.Length is > 0 and <= OutputBuffer.Stride && !HasSpaceAtEnd(cell) && !_special.IsIn(cell))
        {
            output.Write(_textStart, cell, _textEnd);
        }
        else
        {
            WriteAnyText(row, column, name, output);
        }
    }

    /// <summary>
    /// The rest of a cell with text that is written once, such as a column's name. The file and line are for the error
    /// if it is too long.
    /// </summary>
    public string Text(string text, string? file = null, long line = 0)
    {
        if (text.Length > MaxTextLength)
        {
            throw RowcastException.InFile("cell-too-long", TooLong(text.Length), file, line);
        }

        return text.Length == 0
            ? "/>"
            : Encoding.UTF8.GetString(StartFor(Encoding.UTF8.GetBytes(text)).Span) + _escaper.Escape(text)
                + Encoding.UTF8.GetString(_textEnd.Span);
    }

    /// <summary>Excel drops white space at either end unless it is told to keep it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasSpaceAtEnd(ReadOnlySpan<byte> text) => text[0] <= ' ' || text[^1] <= ' ';

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteAnyText(in Row row, int column, string? name, OutputBuffer output)
    {
        Cell cell = row[column];
        if (cell.IsEmpty)
        {
            output.Write("/>"u8);
            return;
        }

        if (cell.Length > MaxTextLength)
        {
            RequireLength(row, column, name);
        }

        output.Write(in StartFor(cell));
        _escaper.WriteByStrides(cell, output);
        output.Write(_textEnd);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RequireLength(in Row row, int column, string? name)
    {
        if (Encoding.UTF8.GetCharCount(row[column]) is > MaxTextLength and int length)
        {
            throw row.Error("cell-too-long", name, TooLong(length));
        }
    }

    private static string TooLong(int length) =>
        FormattableString.Invariant($"the cell has {length:N0} characters, and xlsx holds {MaxTextLength:N0}")
        + "; shorten it, or leave its column out with --select";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly Literal StartFor(ReadOnlySpan<byte> text) =>
        ref HasSpaceAtEnd(text) ? ref _spacedTextStart : ref _textStart;
}
