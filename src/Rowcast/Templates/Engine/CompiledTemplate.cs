using Rowcast.Buffering;
using Rowcast.Office.Odf;
using Rowcast.Templates.Fields;
using Rowcast.Writing;

namespace Rowcast.Templates.Engine;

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
        CalculationPlan? calculation = null,
        IReadOnlyList<FieldTable>? fields = null)
    {
        (_isPackage, Tallies, Cautions, Calculation) = (isPackage, [.. tallies], [.. cautions], calculation);
        (Parts, Fields) = (parts, fields ?? []);
        PatternSlot[] patterns = [.. parts.SelectMany(PatternsIn).OrderBy(pattern => pattern.Source)];
        bool hasRows = patterns is [{ Source: 0 }, ..];
        Patterns = hasRows ? patterns : [PatternSlot.Nowhere, .. patterns];

        // Without a place for the records, all is written after them.
        int main = Array.FindIndex(
            parts, part => hasRows ? PatternsIn(part).Contains(Patterns[0]) : part.Stencil is not null);
        main = main >= 0 ? main : Array.FindIndex(parts, part => part.Name != OdfPackage.MimeType);
        (EarlierParts, MainPart, LaterParts) = (parts[..main], parts[main], parts[(main + 1)..]);
        Stencil whole = MainPart.Stencil ?? new Stencil([], new Literal(MainPart.Bytes));
        (Head, Tail) = hasRows ? whole.SplitAt(whole.IndexOf(Patterns[0])) : (Stencil.Empty, whole);
        NeedsRowCount = Head.NeedsCountOf(0) || Patterns[0].NeedsCountOf(0) || calculation?.LooksAhead == true
            || EarlierParts.Any(part => part.Stencil?.NeedsCountOf(0) == true)
            || Fields is [{ RowsNeedTotals: true }, ..];
    }

    /// <summary>One for each source, the main table first.</summary>
    public IReadOnlyList<PatternSlot> Patterns { get; }

    public IReadOnlyList<TallyPlan> Tallies { get; }

    public IReadOnlyList<Caution> Cautions { get; }

    public CalculationPlan? Calculation { get; }

    /// <summary>One for each source, or none.</summary>
    public IReadOnlyList<FieldTable> Fields { get; }

    public IReadOnlyList<CompiledPart> Parts { get; }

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

    /// <summary>A part that has all the patterns, as a document of its own.</summary>
    public CompiledTemplate Only(CompiledPart part) =>
        new([part], isPackage: false, Tallies, Cautions, Calculation, Fields);

    /// <summary>Starts a document. The other tables come in the order in which they were planned.</summary>
    public DocumentWriter CreateWriter(WriterContext context, params IReadOnlyList<SideTable> others) =>
        _isPackage ? new FilledPackageWriter(this, context, others) : new FilledTextWriter(this, context, others);
}
