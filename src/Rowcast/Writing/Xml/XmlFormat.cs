using Rowcast.Reporting;
using Rowcast.Writing;
using Rowcast.Writing.Xml;

namespace Rowcast;

/// <summary>How XML shows an empty cell.</summary>
public enum XmlEmpty
{
    /// <summary>As an empty element or attribute.</summary>
    Element,

    /// <summary>Not at all.</summary>
    Omit,

    /// <summary>As an element with <c>xsi:nil="true"</c>.</summary>
    Nil,
}

/// <summary>Flat XML in UTF-8: an element for each row, holding an element or attribute for each column.</summary>
public sealed record XmlFormat : OutputFormat
{
    /// <summary>The name of the document's element.</summary>
    public string Root { get; init; } = "data";

    /// <summary>The name of each row's element.</summary>
    public string Row { get; init; } = "row";

    /// <summary>Whether cells are attributes of their row and not elements.</summary>
    public bool Attributes { get; init; }

    /// <summary>How an empty cell is shown.</summary>
    public XmlEmpty Empty { get; init; }

    /// <summary>The spaces or tabs for one level. With none, each row is one line.</summary>
    public string Indent { get; init; } = "  ";

    /// <summary>The default namespace of the elements.</summary>
    public string? Namespace { get; init; }

    /// <summary>The address of an XSLT or CSS stylesheet for the document to name.</summary>
    public string? Stylesheet { get; init; }

    /// <summary>
    /// Whether to write only the rows, so that pieces can be joined. Each row then declares the namespaces it needs.
    /// </summary>
    public bool Fragment { get; init; }

    internal override bool CanBeValidated => !Fragment;

    internal override void Validate()
    {
        ArgumentNullException.ThrowIfNull(Root);
        ArgumentNullException.ThrowIfNull(Row);
        ArgumentNullException.ThrowIfNull(Indent);
        Arguments.ThrowIfUndefined(Empty);
        XmlNames.Require("--root", Root);
        XmlNames.Require("--row", Row);
        XmlArguments.RequireIndent(Indent);
        if (Attributes && Empty == XmlEmpty.Nil)
        {
            throw RowcastException.Usage(
                "--empty nil does not apply with --attributes, since only an element can be nil");
        }

        if (Namespace is not null && !XmlNames.CanBeDefaultNamespace(Namespace))
        {
            throw RowcastException.Usage(
                $"--namespace needs a URI of your own, such as urn:example:orders, not {VisibleText.Quote(Namespace)}");
        }

        XmlProlog.RequireStylesheet(Stylesheet);
    }

    internal override DocumentWriter CreateWriter(WriterContext context) => new FlatXmlWriter(this, context);
}
