using System.Globalization;
using Rowcast.Classic.Common;
using Rowcast.Classic.CsvFix.Xml;
using Rowcast.Options;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix to_xml</c>.</summary>
internal static class ToXmlCommand
{
    private const int WidestIndent = 100;

    private static readonly OptionInfo Layout =
        new("-xf", "FILE", "the layout of the XML; without one, an XHTML table is written");
    private static readonly OptionInfo Indent = new("-in", "N|tabs", "spaces for each level (default 4), or a tab");
    private static readonly OptionInfo EndTags = OptionInfo.Flag("-et", "give a layout's empty elements an end tag");

    public static readonly ClassicCommand Info = CsvFixCommand.Define(
        "to_xml",
        "write the rows as nested XML or an XHTML table",
        [Layout, Indent, EndTags, CommonFlags.Skip],
        Run,
        isForgiving: true);

    private static void Run(CsvFixRun run)
    {
        (OptionValues values, IHost host) = (run.Values, run.Host);
        string indent = values.Last(Indent) switch
        {
            null => "    ",
            "tabs" => "\t",
            string text
                when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int spaces)
                    && spaces <= WidestIndent =>
                new string(' ', spaces),
            string text => throw OptionValues.Invalid(Indent, text, $"tabs or a number from 0 to {WidestIndent}"),
        };
        if (values.Has(CommonFlags.HeaderLine))
        {
            host.Warn(new Diagnostic("ignored-option", "-hdr is ignored, as its line would break the XML"));
        }

        if (values.Has(CommonFlags.Skip) && !values.Has(Layout))
        {
            host.Warn(
                new Diagnostic(
                    "ignored-option",
                    "as in the original, -skip is ignored without -xf; drop the rows in an earlier command"));
        }

        OutputFormat format = values.Text(Layout) is { } layout
            ? new CsvFixLayoutFormat(host.InputNamed(layout), host.Warn)
            {
                EndTags = values.Has(EndTags),
                Indent = indent,
            }
            : new XhtmlTableFormat { Indent = indent };
        run.Reading = CommonFlags.Reading(values) with { Unmarked = UnmarkedText.Utf8 };
        run.Skips = values.Has(Layout);
        run.Write(format);
    }
}
