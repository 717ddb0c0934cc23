using Rowcast.Options;
using Rowcast.Writing.Xml;

namespace Rowcast.Layouts;

/// <summary>The options of <see cref="LayoutFormat"/> as users type them.</summary>
internal static class LayoutArguments
{
    public static readonly OptionInfo Layout =
        new("--layout", "FILE", "write nested XML in the shape that this file describes");

    public static readonly OptionInfo[] Options = [Layout, XmlArguments.Indent, XmlArguments.Stylesheet];

    public static LayoutFormat Parse(OptionValues values)
    {
        var usual = new LayoutFormat(values.File(Layout) ?? throw RowcastException.Usage("--layout needs a file"));
        return usual with
        {
            Indent = XmlArguments.ParseIndent(values) ?? usual.Indent,
            Stylesheet = values.Text(XmlArguments.Stylesheet),
        };
    }
}
