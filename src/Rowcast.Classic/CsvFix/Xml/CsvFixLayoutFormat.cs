using Rowcast.Layouts;
using Rowcast.Writing;
using Rowcast.Writing.Xml;

namespace Rowcast.Classic.CsvFix.Xml;

/// <summary>
/// A layout in CSVfix's bytes: no declaration, text on lines of its own, and no word of a returning key or a missing
/// column.
/// </summary>
internal sealed record CsvFixLayoutFormat(Input Layout, Action<Diagnostic> OnUndeclaredPrefix) : OutputFormat
{
    public string Indent { get; init; } = "    ";

    /// <summary>Whether an element without content has an end tag.</summary>
    public bool EndTags { get; init; }

    private LayoutTag? Root { get; init; }

    internal override CsvFixLayoutFormat Prepare() =>
        Root is null ? this with { Root = LayoutFile.Read(Layout, OnUndeclaredPrefix) } : this;

    internal override DocumentWriter CreateWriter(WriterContext context) =>
        new LayoutWriter(new Compiler(Indent, EndTags, context).Compile(Root!, prolog: ""), context);

    private sealed class Compiler(string indent, bool endTags, WriterContext context) : LayoutCompiler(indent, context)
    {
        protected override bool WarnsOfOrder => false;

        protected override XmlEscaper TextEscaper => CsvFixEscapers.Text;

        protected override XmlEscaper AttributeEscaper => CsvFixEscapers.Attribute;

        protected override string? EndOfEmptyTag => endTags ? null : " />";

        protected override bool IsOneLine(LayoutTag tag) => false;

        protected override bool HasColumn(int number) => true;
    }
}
