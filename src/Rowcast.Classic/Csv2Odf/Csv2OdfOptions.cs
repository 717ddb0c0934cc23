using System.Globalization;
using System.Text;
using Rowcast.Options;
using Rowcast.Reporting;

namespace Rowcast.Classic.Csv2Odf;

/// <summary>csv2odf's options, from the command line or else from the template's first cell.</summary>
internal sealed class Csv2OdfOptions(OptionValues typed)
{
    public static readonly OptionInfo Delimiter =
        new("-c", "CHAR", @"the delimiter (default , or for .tsv a tab); \t is a tab");
    public static readonly OptionInfo Order =
        new("-o", "LIST", "the CSV column for each cell in turn, as in 2,1,,3; a gap leaves the cell");
    public static readonly OptionInfo First = new("-s", "N", "start at this row of the CSV");
    public static readonly OptionInfo Last = new("-e", "N", "end at this row of the CSV");
    public static readonly OptionInfo DateFormat = new("-d", "FORMAT", "how the CSV writes dates, such as %d/%m/%Y");
    public static readonly OptionInfo Encoding =
        new("--csv-encoding", "NAME", "the CSV's encoding (default UTF-8)") { Alias = "-E" };
    public static readonly OptionInfo Header = OptionInfo.Flag("-H", "put the first CSV row in the template's header");
    public static readonly OptionInfo SkippedRows =
        new("-S", "N", "the number of template rows above the header; -1 if there is no header");
    public static readonly OptionInfo Table = new("-t", "N|NAME", "the sheet or table to fill (default 1)");
    public static readonly OptionInfo Append = OptionInfo.Flag("-a", "add the rows after the last that the table has");
    public static readonly OptionInfo Comment = new("--comment", "TEXT", "the text for [csv2odf-comment]");
    public static readonly OptionInfo Quiet = OptionInfo.Flag("-q", "hide warnings");

    /// <summary>What a template may set. It may not name files, since it could come from someone else.</summary>
    public static readonly OptionInfo[] ForCells =
        [Delimiter, Order, First, Last, DateFormat, Encoding, Header, SkippedRows, Table, Append, Comment, Quiet];

    private const string CellPrefix = "csv2odf:";

    private OptionValues _fromCell = new();

    /// <summary>Takes the options in a cell, and says whether it holds any.</summary>
    public bool TakeFromCell(string text, string file)
    {
        if (!text.TrimStart().StartsWith(CellPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        try
        {
            (_fromCell, string[] operands) = GetOpt.Parse(
                Csv2OdfCommand.Info with { Options = ForCells }, Words(text.TrimStart()[CellPrefix.Length..]));
            return operands.Length == 0
                ? true
                : throw RowcastException.Usage($"{VisibleText.Quote(operands[0])} is not an option");
        }
        catch (RowcastException fault)
        {
            throw RowcastException.InFile(
                "template", $"the options in the first cell: {fault.Diagnostic.Message.Split('\n')[0]}", file);
        }
    }

    public bool Has(OptionInfo option) => typed.Has(option) || _fromCell.Has(option);

    public string? Text(OptionInfo option) => typed.Last(option) ?? _fromCell.Last(option);

    public int? Number(OptionInfo option) => Text(option) is { } text ? ParseNumber(option, text, least: 0) : null;

    public int SkippedRowCount() =>
        Text(SkippedRows) == "-1" ? -1 : Math.Min(Number(SkippedRows) ?? 0, int.MaxValue / 2);

    /// <summary>The CSV column, from 0, for each of the template's cells; null where the cell is left alone.</summary>
    public int?[]? Columns() => Text(Order)?.Split(',')
        .Select(
            item => item.Trim().Length == 0
                ? (int?)null
                : ParseNumber(Order, item.Trim(), least: 1, Limits.Columns) - 1)
            .ToArray();

    private static int ParseNumber(OptionInfo option, string text, int least, int most = int.MaxValue) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= least
            && number <= most
            ? number
            : throw OptionValues.Invalid(option, text, least == 0 ? "a whole number" : "column numbers from 1");

    /// <summary>
    /// Splits at spaces outside quotes, and undoes what a spreadsheet does to typed quotes and dashes.
    /// </summary>
    private static string[] Words(string text)
    {
        List<string> words = [];
        StringBuilder? word = null;
        char quote = '\0';
        foreach (char typed in text + " ")
        {
            char character =
                typed switch { '“' or '”' or '„' => '"', '‘' or '’' => '\'', '–' when word is null => '-', _ => typed };
            if (quote == '\0' && char.IsWhiteSpace(character))
            {
                words.AddRange(word is null ? [] : [word.ToString()]);
                word = null;
                continue;
            }

            word ??= new StringBuilder();
            if (character == quote || (quote == '\0' && character is '"' or '\''))
            {
                quote = quote == '\0' ? character : '\0';
            }
            else
            {
                word.Append(character);
            }
        }

        return quote == '\0' ? [.. words] : throw RowcastException.Usage("a quote is never closed");
    }
}
