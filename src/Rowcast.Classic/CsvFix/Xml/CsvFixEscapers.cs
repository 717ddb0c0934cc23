using Rowcast.Writing.Xml;

namespace Rowcast.Classic.CsvFix.Xml;

/// <summary>They leave an apostrophe as it is, which is sound since attributes stand in double quotes.</summary>
internal static class CsvFixEscapers
{
    public static XmlEscaper Text { get; } = new(character => character == '\'' ? null : XmlEscaper.InText(character));

    public static XmlEscaper Attribute { get; } =
        new(character => character == '\'' ? null : XmlEscaper.InAttribute(character));
}
