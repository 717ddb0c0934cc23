using System.Text;
using Rowcast.Office;
using Rowcast.Writing;

namespace Rowcast.Templates.Engine;

/// <summary>A page, or one part of a package: bytes that are copied, or else a stencil.</summary>
internal sealed record CompiledPart(string Name, byte[]? Bytes, Stencil? Stencil)
{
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
}

/// <summary>
/// A template that is ready for tables with certain columns. It never changes, so it fills any number of documents, on
/// any threads. The main table's records stream through it, between its head and its tail.
/// </summary>
internal sealed class CompiledTemplate
{
    private readonly bool _isPackage;

    public CompiledTemplate(
        CompiledPart[] parts,
        bool isPackage,
        IReadOnlyList<TallyPlan> tallies,
        IReadOnlyList<Caution> cautions,
        CalculationPlan? calculation = null)
    {
        (_isPackage, Tallies, Cautions, Calculation) = (isPackage, [.. tallies], [.. cautions], calculation);
        Patterns = [.. parts.SelectMany(PatternsIn).OrderBy(pattern => pattern.Source)];
        int main = Array.FindIndex(parts, part => PatternsIn(part).Contains(Patterns[0]));
        (EarlierParts, MainPart, LaterParts) = (parts[..main], parts[main], parts[(main + 1)..]);
        (Head, Tail) = MainPart.Stencil!.SplitAt(MainPart.Stencil.IndexOf(Patterns[0]));
        NeedsRowCount = Head.NeedsCountOf(0) || Patterns[0].NeedsCountOf(0) || calculation?.LooksAhead == true
            || EarlierParts.Any(part => part.Stencil?.NeedsCountOf(0) == true);
    }

    /// <summary>One for each source, the main table first.</summary>
    public IReadOnlyList<PatternSlot> Patterns { get; }

    public IReadOnlyList<TallyPlan> Tallies { get; }

    public IReadOnlyList<Caution> Cautions { get; }

    public CalculationPlan? Calculation { get; }

    public IReadOnlyList<CompiledPart> EarlierParts { get; }

    /// <summary>The one with the main table.</summary>
    public CompiledPart MainPart { get; }

    public IReadOnlyList<CompiledPart> LaterParts { get; }

    public Stencil Head { get; }

    public Stencil Tail { get; }

    /// <summary>Whether something before the end of the main table's records depends on their number.</summary>
    public bool NeedsRowCount { get; }

    /// <summary>Without those that lie inside another pattern.</summary>
    public static IEnumerable<PatternSlot> PatternsIn(CompiledPart part) =>
        part.Stencil?.Slots.OfType<PatternSlot>() ?? [];

    /// <summary>The part with the main table, as a document of its own.</summary>
    public CompiledTemplate MainPartAlone() => new([MainPart], isPackage: false, Tallies, Cautions, Calculation);

    /// <summary>Starts a document. The other tables come in the order in which they were planned.</summary>
    public DocumentWriter CreateWriter(WriterContext context, params IReadOnlyList<SideTable> others) =>
        _isPackage ? new FilledPackageWriter(this, context, others) : new FilledTextWriter(this, context, others);
}
