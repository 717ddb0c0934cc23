using System.Text;
using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Office.Odf;

namespace Rowcast.Templates.Engine;

/// <summary>A page, or one part of a package: bytes that are copied, or else a stencil.</summary>
internal sealed record CompiledPart(string Name, byte[]? Bytes, Stencil? Stencil)
{
    /// <summary>It is compressed once, however many documents have it.</summary>
    private readonly Lazy<PackedPart> _packed = new(() => PackedPart.Of(Bytes));

    /// <summary>
    /// Whether each of the documents in one file has a copy of its own, as of a header with its values.
    /// </summary>
    public bool IsForEachPart { get; init; }

    public static CompiledPart Of(string name, string text, Marks marks) => marks.Cut(text) switch
    {
        Stencil stencil when stencil.Slots.Any() => new CompiledPart(name, null, stencil),
        _ => new CompiledPart(name, Encoding.UTF8.GetBytes(text), null),
    };

    /// <summary>The parts of a package that has been marked. Those that were not changed keep their bytes.</summary>
    public static CompiledPart[] AllOf(TemplatePackage package, IEnumerable<string> names, Marks marks) =>
    [
        .. names.Distinct(StringComparer.OrdinalIgnoreCase).Select(name => package.NewText(name) is { } text
            ? Of(name, text, marks)
            : new CompiledPart(name, package.Bytes(name), null)),
    ];

    /// <summary>A part's name with a suffix before its endings, so that its list of links gets the same.</summary>
    public static string Suffixed(string name, string suffix) =>
        name.Insert(name.IndexOf('.', name.LastIndexOf('/') + 1) is >= 0 and int dot ? dot : name.Length, suffix);

    /// <summary>The filling must send to the package what it spills from <paramref name="text"/>.</summary>
    public void AddTo(PackageWriter package, string name, Filling filling, OutputBuffer text)
    {
        if (Stencil is not null)
        {
            package.BeginPart(name);
            filling.Write(Stencil, text);
            package.Append(text.Written);
            text.Clear();
            package.EndPart();
        }
        else if (Name == OdfPackage.MimeType)
        {
            package.AddStored(name, Bytes);
        }
        else
        {
            package.Add(name, _packed.Value);
        }
    }
}
