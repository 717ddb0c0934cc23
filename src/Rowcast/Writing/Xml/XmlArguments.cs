using Rowcast.Options;

namespace Rowcast.Writing.Xml;

/// <summary>The options of <see cref="XmlFormat"/> as users type them.</summary>
internal static class XmlArguments
{
    public static readonly OptionInfo Root = new("--root", "NAME", "the document's element (default data)");
    public static readonly OptionInfo Row = new("--row", "NAME", "each row's element (default row)");
    public static readonly OptionInfo Attributes =
        OptionInfo.Flag("--attributes", "cells are attributes, not elements");
    public static readonly OptionInfo Empty =
        OptionInfo.OneOf("--empty", ["element", "omit", "nil"], "how an empty cell is shown");
    public static readonly OptionInfo Indent =
        new("--indent", "N|tabs", "spaces for each level (default 2); 0 is one row a line")
        {
            Choices = ["0", "2", "4", "tabs"],
        };
    public static readonly OptionInfo Namespace = new("--namespace", "URI", "the default namespace");
    public static readonly OptionInfo Stylesheet = new("--stylesheet", "HREF", "name an XSLT or CSS stylesheet");
    public static readonly OptionInfo Fragment =
        OptionInfo.Flag("--fragment", "the rows alone, so that pieces can be joined");

    public static readonly OptionInfo[] Options =
        [Root, Row, Attributes, Empty, Indent, Namespace, Stylesheet, Fragment];

    public static XmlFormat Parse(OptionValues values)
    {
        values.Exclude(Fragment, Root, Stylesheet);
        var usual = new XmlFormat();
        return new XmlFormat
        {
            Root = values.Text(Root) ?? usual.Root,
            Row = values.Text(Row) ?? usual.Row,
            Attributes = values.Has(Attributes),
            Empty = values.Choice<XmlEmpty>(Empty) ?? usual.Empty,
            Indent = ParseIndent(values) ?? usual.Indent,
            Namespace = values.Text(Namespace),
            Stylesheet = values.Text(Stylesheet),
            Fragment = values.Has(Fragment),
        };
    }

    public static string? ParseIndent(OptionValues values) => values.Text(Indent) switch
    {
        null => null,
        "tabs" or "tab" => "\t",
        string text => byte.TryParse(text, out byte spaces) && spaces <= 32
            ? new string(' ', spaces)
            : throw OptionValues.Invalid(Indent, text, "a number from 0 to 32, or tabs"),
    };

    public static void RequireIndent(string indent)
    {
        if (indent.AsSpan().ContainsAnyExcept(' ', '\t'))
        {
            throw RowcastException.Usage("the indent can hold only spaces and tabs");
        }
    }
}
