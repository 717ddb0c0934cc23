namespace Rowcast.Writing.Xml;

/// <summary>What <see cref="XmlFormat"/> does differently to give the bytes of a classic command.</summary>
internal sealed record XmlQuirks(ColumnNaming Naming, XmlEscaper Escaper)
{
    /// <summary>Whether an empty element has an end tag.</summary>
    public bool EndsEmptyElements { get; init; }

    public string Declaration { get; init; } = XmlProlog.Declaration;

    /// <summary>Whether the document is in ISO-8859-1, with references for the characters that it lacks.</summary>
    public bool IsLatin1 { get; init; }

    /// <summary>How many of the first rows are numbered and set apart in an <c>hd</c> element.</summary>
    public int HeadRows { get; init; }
}
