using System.Globalization;
using Rowcast.Classic.Common;
using Rowcast.Options;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reporting;
using Rowcast.Running;
using Rowcast.Running.Spooling;

namespace Rowcast.Classic.Csv2Latex;

/// <summary><c>csv2latex</c>.</summary>
internal static class Csv2LatexCommand
{
    private static readonly OptionInfo NoHead =
        new("--nohead", null, "write only the tables, for another document to include") { Alias = "-n" };
    private static readonly OptionInfo LongTable =
        new("--longtable", null, "write one table that runs over pages (package longtable)") { Alias = "-t" };
    private static readonly OptionInfo NoEscape = new("--noescape", null, "the cells hold TeX") { Alias = "-x" };
    private static readonly OptionInfo Guess =
        new("--guess", null, "find the separator and the quote, whatever marks they are") { Alias = "-g" };
    private static readonly OptionInfo Separator =
        new("--separator", "c|s|t|p|l", "comma (default), semicolon, tab, space or colon") { Alias = "-s" };
    private static readonly OptionInfo Block =
        new("--block", "q|d|n", "cells stand in single quotes, in double quotes, or need none (default)")
        {
            Alias = "-b",
        };
    private static readonly OptionInfo RowsPerTable =
        new("--lines", "N", "rows in each table (default 40); 0 fills the page") { Alias = "-l" };
    private static readonly OptionInfo Position =
        new("--position", "l|c|r", "align cells left (default), centre or right") { Alias = "-p" };
    private static readonly OptionInfo ColorRows =
        new("--colorrows", "GRAY", "shade every other row, from 0 (black) to 1 (package colortbl)") { Alias = "-c" };
    private static readonly OptionInfo Reduce =
        new("--reduce", "1|2|3|4", "shrink the type and the padding (package relsize)") { Alias = "-r" };
    private static readonly OptionInfo RepeatHeader =
        new("--repeatheader", null, "start each table or page with the first row") { Alias = "-e" };
    private static readonly OptionInfo NoHorizontalRules =
        new("--nohlines", null, "no rules between rows") { Alias = "-z" };
    private static readonly OptionInfo NoVerticalRules =
        new("--novlines", null, "no rules between columns") { Alias = "-y" };
    private static readonly OptionInfo Landscape =
        new("--landscape", null, "turn the page on its side") { Alias = "-a" };
    private static readonly OptionInfo Font = new("--font", "POINTS", "the document's type size") { Alias = "-f" };
    private static readonly OptionInfo Version = new("--version", null, "show the version") { Alias = "-v" };

    public static readonly ClassicCommand Info = new(
        "csv2latex",
        "[OPTION...] [FILE]",
        "a LaTeX document of ruled tables",
        [
            NoHead, LongTable, NoEscape, Guess, Separator, Block, RowsPerTable, Position, ColorRows, Reduce,
            RepeatHeader,
            NoHorizontalRules, NoVerticalRules, Landscape, Font, Version, ClassicCommand.Help,
        ],
        Run)
    {
        Version = Version,
    };

    private static int Run(OptionValues values, string[] operands, IHost host)
    {
        ClassicLatexFormat format = ParseFormat(values);
        BlockDialect marks = ParseMarks(values, host);
        if (operands is [_, string ignored, ..])
        {
            Warn(host, $"only the first file is read, and not {VisibleText.Quote(ignored)}; run once for each");
        }

        using var input = new RereadableInput(host.InputNamed(operands.FirstOrDefault("-")));
        bool hasCrLf = false;
        var size = new TableMeasure();
        var options = new ConversionOptions { Reading = new ReadOptions { HasHeader = false } };
        var reading = new VerbatimReading { KeepsBlankLines = true, Padding = Padding.KeptInPlainCells };
        IRowOrigin measured = (reading with { ChooseDialect = Examine }).From([input.FromStart()]);
        new Job(size, options).Run(measured, new OneStream(Stream.Null));

        // A zero is half of a line end in UTF-16.
        bool isUnended = size.Rows > 1 && input.LastByte() is not ('\n' or '\r' or 0);
        format =
            format with
            {
                Columns = size.Columns,
                CarriageReturns = hasCrLf && !marks.IsEnclosed,
                UnendedRow = isUnended ? size.Rows - 1 : null,
            };
        reading = reading with { Dialect = marks.Dialect, Padding = marks.IsEnclosed ? reading.Padding : Padding.Kept };
        host.Convert(reading.From([input.FromStart()]), outputPath: null, format, options);
        return 0;

        Dialect Examine(ReadOnlySpan<byte> sample, bool isWhole)
        {
            hasCrLf = sample[Lines.FindEnd(sample, 0)..].StartsWith("\r\n"u8);
            marks = values.Has(Guess) ? BlockGuesser.Guess(sample, isWhole) : marks;
            return marks.Dialect;
        }
    }

    private static ClassicLatexFormat ParseFormat(OptionValues values) => new()
    {
        Fragment = values.Has(NoHead),
        LongTable = values.Has(LongTable),
        Raw = values.Has(NoEscape),
        RowsPerTable = LeadingNumber(values, RowsPerTable) ?? ClassicLatexFormat.UsualRowsPerTable,
        Alignment = (values.Last(Position) ?? "l") switch
        {
            [('l' or 'c' or 'r') and char letter, ..] => letter,

            // The document that includes a fragment may define other kinds of column, as siunitx does S.
            [char letter, ..] when values.Has(NoHead) && char.IsAsciiLetter(letter) => letter,
            string text => throw OptionValues.Invalid(Position, text, "l, c or r, or with -n any letter"),
        },
        Gray = values.Last(ColorRows) switch
        {
            null => null,
            string text
                when decimal.TryParse(
                    text,
                    NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out decimal gray) && gray <= 1 =>
                text,
            string text => throw OptionValues.Invalid(ColorRows, text, "a number from 0 to 1, such as 0.75"),
        },
        Reduction = Math.Min(LeadingNumber(values, Reduce) ?? 0, ClassicLatexFormat.HighestReduction),
        RepeatsHeader = values.Has(RepeatHeader),
        HorizontalRules = !values.Has(NoHorizontalRules),
        VerticalRules = !values.Has(NoVerticalRules),
        Landscape = values.Has(Landscape),
        FontSize = LeadingNumber(values, Font) ?? 0,
    };

    private static BlockDialect ParseMarks(OptionValues values, IHost host)
    {
        char separator = ",;\t :"[Choice(values, Separator, "cstpl", host)];
        return Choice(values, Block, "nqd", host) switch
        {
            0 => new BlockDialect($"{separator}"),
            1 => new BlockDialect($"{separator}", '\''),
            _ => new BlockDialect($"{separator}", '"'),
        };
    }

    /// <summary>
    /// Where the value's first letter is among the letters. As in the original, an unknown one means the first.
    /// </summary>
    private static int Choice(OptionValues values, OptionInfo option, string letters, IHost host)
    {
        string text = values.Last(option) ?? letters;
        int index = text is [char first, ..] ? letters.IndexOf(first, StringComparison.Ordinal) : -1;
        if (index < 0)
        {
            Warn(host, $"{option.Name} {VisibleText.Quote(text)} is ignored; give one of {option.ValueName}");
        }

        return Math.Max(index, 0);
    }

    /// <summary>Whatever follows the digits is ignored, so that <c>--font 11pt</c> works.</summary>
    private static int? LeadingNumber(OptionValues values, OptionInfo option) => values.Last(option) switch
    {
        null => null,
        [>= '0' and <= '9', ..] and string text =>
            int.TryParse(string.Concat(text.TakeWhile(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out int number)
                ? number
                : int.MaxValue,
        string text => throw OptionValues.Invalid(option, text, "a whole number"),
    };

    private static void Warn(IHost host, string message) => host.Warn(new Diagnostic("usage", message));
}
