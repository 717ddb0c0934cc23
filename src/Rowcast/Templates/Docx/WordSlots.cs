using Rowcast.Office;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Docx;

/// <summary>A place in a template's text that is filled in while the document is written.</summary>
internal abstract record WordSlot
{
    /// <summary>Between the head, the first record's row, the row for the others, and the tail.</summary>
    public sealed record Edge : WordSlot;

    public sealed record Value(int Column) : WordSlot;

    /// <summary>One of the ids that each copy of the pattern needs new.</summary>
    public sealed record Id(int Index) : WordSlot;

    public sealed record Formula(MovedFormula Moved) : WordSlot;

    public sealed record Total(ColumnTotal Sum) : WordSlot;

    /// <summary>Whether a total is left to Word after all.</summary>
    public sealed record TotalIsUnknown(ColumnTotal Sum) : WordSlot;
}

/// <summary>The slots of one template, by the numbers in their marks.</summary>
internal sealed class WordSlots
{
    private readonly List<WordSlot> _slots = [];

    public IReadOnlyList<WordSlot> All => _slots;

    public int IdsPerCopy { get; private set; }

    public string Mark(WordSlot slot)
    {
        _slots.Add(slot);
        return XmlSlots.Mark(_slots.Count - 1);
    }

    public string MarkId() => Mark(new WordSlot.Id(IdsPerCopy++));
}
