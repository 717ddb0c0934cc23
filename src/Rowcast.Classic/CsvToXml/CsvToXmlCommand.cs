using System.Globalization;
using System.Text;
using Rowcast.Classic.Common;
using Rowcast.Options;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reporting;
using Rowcast.Writing.Xml;

namespace Rowcast.Classic.CsvToXml;

/// <summary><c>csvtoxml</c>.</summary>
internal static class CsvToXmlCommand
{
    private static readonly OptionInfo InputFile = new("-i", "FILE", "read this file");
    private static readonly OptionInfo OutputFile = new("-o", "FILE", "write this file, which may be the input");
    private static readonly OptionInfo Delimiters =
        new("-c", "CHARS", @"each of these ends a value (default ,); w or \w is a space and \t a tab");
    private static readonly OptionInfo Deleted = new("-d", "CHARS", "take these out of the values");
    private static readonly OptionInfo HeadLines = new("-l", "N", "put the first N lines in an hd element");
    private static readonly OptionInfo Tags =
        new("-t", "NAMES", "names for the first values, between commas, in place of a, b, c");
    private static readonly OptionInfo Stylesheet = new("-x", "HREF", "name an XSLT stylesheet, and write ISO-8859-1");

    private static readonly OptionInfo Unused = new("-s", "N", "does nothing, as in the original");

    public static readonly ClassicCommand Info = new(
        "csvtoxml",
        "[OPTION...]",
        "XML with an ln element for each line",
        [InputFile, OutputFile, Delimiters, Deleted, HeadLines, Tags, Stylesheet, Unused, ClassicCommand.Help],
        Run);

    private static int Run(OptionValues values, string[] operands, IHost host)
    {
        if (operands is [string stray, ..])
        {
            throw Info.Misuse($"a file to read needs -i before it: -i {VisibleText.Shorten(stray)}");
        }

        string? stylesheet = values.Last(Stylesheet);
        string[] tags = ParseTags(values.Last(Tags) ?? "", isLatin1: stylesheet is not null);
        var format = new CsvToXmlFormat(tags, ParseHeadLines(values.Last(HeadLines) ?? "0"), stylesheet);
        var reading = new VerbatimReading
        {
            Dialect = DialectOf(Characters(values.Last(Delimiters) ?? ",").Replace('w', ' ')),
            Unmarked = UnmarkedText.Utf8,
            KeepsBlankLines = true,
            Deleted = Characters(values.Last(Deleted) ?? ""),
        };
        host.Convert(
            reading.From([host.InputNamed(values.Last(InputFile) ?? "-")]),
            values.Last(OutputFile),
            format,
            new ConversionOptions { Reading = new ReadOptions { HasHeader = false } });
        return 0;
    }

    private static string Characters(string typed) =>
        typed.Replace(@"\w", " ", StringComparison.Ordinal).Replace(@"\t", "\t", StringComparison.Ordinal);

    private static Dialect DialectOf(string delimiters)
    {
        delimiters = delimiters.ReplaceLineEndings("");
        if (delimiters.Length == 0)
        {
            throw Info.Misuse("-c needs one or more characters");
        }

        int first = Rune.GetRuneAt(delimiters, 0).Utf16SequenceLength;
        return new Dialect
        {
            Delimiter = delimiters[..first],
            OtherDelimiters = delimiters[first..],
            Quote = delimiters.Contains('"') ? Dialect.None : '"',
        };
    }

    private static int ParseHeadLines(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int lines)
            ? lines
            : throw OptionValues.Invalid(HeadLines, text, "a number of lines");

    private static string[] ParseTags(string text, bool isLatin1)
    {
        string[] tags = text.Split(',');
        foreach (string tag in tags.Where(tag => tag.Length > 0))
        {
            XmlNames.Require("-t", tag);
            if (isLatin1 && tag.Any(character => character > 0xFF))
            {
                throw RowcastException.Usage(
                    $"-t: under -x the document is in ISO-8859-1, "
                    + $"which cannot spell the name {VisibleText.Quote(tag)}");
            }
        }

        return tags;
    }
}
