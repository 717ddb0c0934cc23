using Rowcast.Layouts;
using Rowcast.Running;
using Rowcast.Writing;
using Rowcast.Writing.Xml;

namespace Rowcast;

/// <summary>Nested XML in UTF-8, in the shape that a layout describes.</summary>
/// <param name="Layout">
/// The layout's text. A file is read for each conversion; a stream is read once and serves for all.
/// </param>
public sealed record LayoutFormat(Input Layout) : OutputFormat
{
    /// <summary>The spaces or tabs for one level. With none, an element in which nothing repeats is one line.</summary>
    public string Indent { get; init; } = "  ";

    /// <summary>The address of an XSLT or CSS stylesheet for the document to name.</summary>
    public string? Stylesheet { get; init; }

    private (Input From, LayoutTag Root)? Loaded { get; init; }

    internal override bool UsesTypes => true;

    internal override bool CanBeValidated => true;

    internal override bool ShowsValues => true;

    /// <summary>The format with its layout read and parsed, for any number of conversions on any threads.</summary>
    /// <exception cref="RowcastException">The layout cannot be read, or is at fault.</exception>
    public LayoutFormat Load()
    {
        Validate();
        return Prepare();
    }

    internal override void Validate()
    {
        ArgumentNullException.ThrowIfNull(Layout);
        ArgumentNullException.ThrowIfNull(Indent);
        XmlArguments.RequireIndent(Indent);
        XmlProlog.RequireStylesheet(Stylesheet);
    }

    internal override LayoutFormat Within(BackgroundRun run) =>
        Layout is null || Loaded?.From == Layout ? this : this with { Layout = Layout.Within(run) };

    internal override LayoutFormat Prepare() =>
        Loaded?.From == Layout ? this : this with { Loaded = (Layout, LayoutFile.Read(Layout)) };

    internal override Func<WriterContext, DocumentWriter> Compile(DocumentBrief brief)
    {
        string prolog = XmlProlog.Declaration + XmlProlog.Stylesheet(Stylesheet);
        CompiledLayout layout = new LayoutCompiler(Indent, brief.Data).Compile(Loaded!.Value.Root, prolog);
        return context => new LayoutWriter(layout, context);
    }
}
