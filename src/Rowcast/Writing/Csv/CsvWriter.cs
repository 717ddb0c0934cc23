using System.Buffers;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Csv;

/// <summary>Writes <see cref="CsvFormat"/>.</summary>
internal sealed class CsvWriter : TextDocumentWriter
{
    private const string FormulaCode = "formula-like";
    private const string FormulaMessage =
        "a spreadsheet would run this as a formula, so an apostrophe is put before it";

    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789.,%' "u8);

    private readonly Escaper _escaper;
    private readonly RowTemplate _template;
    private readonly byte _delimiter;
    private readonly bool _excel;
    private readonly Literal _lineEnd;
    private readonly int _columns;

    public CsvWriter(CsvFormat format, WriterContext context)
        : base(context)
    {
        (_delimiter, _excel, _columns) = ((byte)format.Delimiter, format.Excel, Table.Names.Count);
        _lineEnd = new Literal(format.Excel ? "\r\n" : "\n");
        _escaper = EscaperFor($"{format.Delimiter}\r\n");
        var markup = new CellMarkup("", $"{format.Delimiter}") { IsNeverOrdinary = _excel || _columns == 1 };
        _template = new RowTemplate(_escaper, _columns, _ => markup);
    }

    /// <summary>
    /// The special characters are those that call for quotes, inside which only the quote itself changes.
    /// </summary>
    public static Escaper EscaperFor(string callForQuotes) =>
        new(character => character == '"' ? "\"\"" : callForQuotes.Contains(character) ? $"{character}" : null);

    protected override void WriteHead(OutputBuffer output)
    {
        output.Write(_excel ? Encoding.UTF8.Preamble : []);
        if (!Table.HasHeader || _columns == 0)
        {
            return;
        }

        for (int column = 0; column < _columns; column++)
        {
            if (!WriteCarefully(Encoding.UTF8.GetBytes(Table.Names[column]), _columns == 1, output))
            {
                Context.WarnOfHeader(FormulaCode, FormulaMessage, column);
            }

            output.Write(_delimiter);
        }

        EndLine(output);
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        int count = Math.Max(Math.Max(row.Count, _columns), 1);
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < count; column++)
        {
            if (!WriteCarefully(row[column], count == 1, output))
            {
                WarnOfFormula(row, column);
            }

            output.Write(_delimiter);
        }

        EndLine(output);
    }

    /// <summary>
    /// A signed number is left alone. Spaces come first in the test because some spreadsheets trim them on import.
    /// </summary>
    private static bool WouldRun(ReadOnlySpan<byte> cell) => cell.TrimStart(" \t\r\n"u8) switch
    {
        [(byte)'=' or (byte)'@', ..] => true,
        [(byte)'+' or (byte)'-', .. var rest] => !IsNumberOrNothing(rest),
        _ => false,
    };

    private static bool IsNumberOrNothing(ReadOnlySpan<byte> text)
    {
        int exponent = text.IndexOfAny((byte)'e', (byte)'E');
        return exponent > 0
            ? !text[..exponent].ContainsAnyExcept(NumberBytes) && int.TryParse(text[(exponent + 1)..], out _)
            : !text.ContainsAnyExcept(NumberBytes) && !text.TrimEnd((byte)' ').Contains((byte)' ');
    }

    private void WarnOfFormula(in Row row, int column) =>
        row.Warn(FormulaCode, Table.NameOf(column), $"{VisibleText.Quote(row[column])}: {FormulaMessage}");

    /// <summary>
    /// False if the value had to be changed. A blank cell that is alone in its row is quoted, or it would read as a
    /// blank line.
    /// </summary>
    private bool WriteCarefully(ReadOnlySpan<byte> cell, bool isAlone, OutputBuffer output)
    {
        bool isGuarded = _excel && WouldRun(cell);

        // Excel splits at the separator of the user's region, so a semicolon could start a new cell, and a formula with
        // it.
        bool isQuoted = _escaper.Special.IndexIn(cell) >= 0
            || (isAlone && !cell.ContainsAnyExcept((byte)' ', (byte)'\t'))
            || ((_excel || isAlone) && cell.ContainsAny(";,\t|"u8)) || (isGuarded && _delimiter == '\'');
        output.Write(isQuoted ? "\""u8 : []);
        output.Write(isGuarded ? "'"u8 : []);
        _escaper.Write(cell, output);
        output.Write(isQuoted ? "\""u8 : []);
        return !isGuarded;
    }

    private void EndLine(OutputBuffer output)
    {
        output.Truncate(output.Length - 1);
        output.Write(_lineEnd);
    }
}
