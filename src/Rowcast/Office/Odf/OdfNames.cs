using System.Xml.Linq;

namespace Rowcast.Office.Odf;

/// <summary>OpenDocument's namespaces, named after their usual prefixes.</summary>
internal static class OdfNames
{
    /// <summary>The text properties of bold type, in every script.</summary>
    public const string Bold =
        "fo:font-weight=\"bold\" style:font-weight-asian=\"bold\" style:font-weight-complex=\"bold\"";

    private const string Oasis = "urn:oasis:names:tc:opendocument:xmlns:";

    public static readonly XNamespace Office = Oasis + "office:1.0";
    public static readonly XNamespace Table = Oasis + "table:1.0";
    public static readonly XNamespace Text = Oasis + "text:1.0";
    public static readonly XNamespace Style = Oasis + "style:1.0";
    public static readonly XNamespace Number = Oasis + "datastyle:1.0";
    public static readonly XNamespace Draw = Oasis + "drawing:1.0";
    public static readonly XNamespace Fo = Oasis + "xsl-fo-compatible:1.0";
    public static readonly XNamespace Manifest = Oasis + "manifest:1.0";
    public static readonly XNamespace Config = Oasis + "config:1.0";
    public static readonly XNamespace Calcext = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    /// <summary>The attributes for the root of a part that we write.</summary>
    public static string Declarations =>
        $"xmlns:office=\"{Office}\" xmlns:table=\"{Table}\" xmlns:text=\"{Text}\""
        + $" xmlns:style=\"{Style}\" xmlns:number=\"{Number}\" xmlns:fo=\"{Fo}\"";
}
