using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office;

namespace Rowcast.Templates.Engine;

/// <summary>
/// How a format says where the data goes. It puts marks in its document, in text or in attributes, and writes the
/// document out; the text is then cut at them into a <see cref="Stencil"/>.
/// </summary>
/// <param name="bracket">Stands on both sides of a mark's number, and nowhere else in the document.</param>
internal sealed class Marks(string bracket = PartMarkup.Forbidden)
{
    /// <summary>An attribute that holds a mark inside a tag, and is cut out with it.</summary>
    private const string Carrier = "slot";

    private static readonly int CarrierLength = $" {Carrier}=\"".Length;

    private readonly List<Mark> _marks = [];
    private readonly List<(int Source, IRecordCheck Check)> _checks = [];

    public List<TallyPlan> Tallies { get; } = [];

    public List<Caution> Cautions { get; } = [];

    public CalculationPlan? Calculation { get; set; }

    public string For(Slot slot) => Add(new Mark { Slot = slot });

    /// <summary>A number that cannot change is just its digits.</summary>
    public string For(GrowingNumber number) =>
        number.Fixed?.ToString(CultureInfo.InvariantCulture) ?? For((Slot)number);

    /// <summary>Has a slot write attributes into an element's tag.</summary>
    public void InTag(XElement element, Slot slot) =>
        SetCarrier(element, new Mark { Slot = slot, DropsBefore = CarrierLength, DropsThrough = '"' });

    /// <summary>
    /// Has a slot write all of an element that follows the attributes which it has now, the end tag included. The slot
    /// is made from what the element holds.
    /// </summary>
    public void RestOf(XElement element, Func<Stencil, Slot> create)
    {
        SetCarrier(element, new Mark { Opens = create, DropsBefore = CarrierLength, DropsThrough = '>' });
        element.Add(Add(new Mark { DropsThrough = '>' }));
    }

    /// <summary>The marks for both ends of markup that becomes the content of a slot.</summary>
    public (string Start, string End) Around(Func<Stencil, Slot> create) =>
        (Add(new Mark { Opens = create }), Add(new Mark()));

    public void Around(XNode node, Func<Stencil, Slot> create)
    {
        (string start, string end) = Around(create);
        node.AddBeforeSelf(start);
        node.AddAfterSelf(end);
    }

    /// <summary>The marks for both ends of a row that is written for every record.</summary>
    public (string Start, string End) Pattern(TablePlan table) =>
        Around(row => new PatternSlot(table, ChecksOf(table), row, row));

    /// <summary>Puts a row that is written for every record after the template's own, or in its place.</summary>
    public void Pattern(TablePlan table, XElement original, XElement repeated)
    {
        (string start, string end) = Pattern(table);
        original.AddAfterSelf(start, repeated, end);
        if (!table.KeepsPattern)
        {
            original.Remove();
        }
    }

    /// <summary>Like that, but the template's own row, if it is not kept as it is, takes the first record.</summary>
    public void PatternWithFirst(TablePlan table, XElement first, XElement repeated)
    {
        if (table.KeepsPattern)
        {
            Pattern(table, first, repeated);
            return;
        }

        (string start, string seam, string end) =
            Among(rows => new PatternSlot(table, ChecksOf(table), rows[0], rows[1]));
        first.AddBeforeSelf(start);
        first.AddAfterSelf(seam, repeated, end);
    }

    /// <summary>The marks around and between pieces of markup, of which a slot chooses one.</summary>
    public (string Start, string Seam, string End) Among(Func<Stencil[], Slot> create)
    {
        var seam = new Seam();
        (string start, string end) = Around(content => create(content.Split(seam)));
        return (start, For(seam), end);
    }

    /// <summary>Content for each copy of a pattern in turn. The last is for all further copies too.</summary>
    public object[] ByCopy(params IEnumerable<object?> contents)
    {
        (string start, string seam, string end) = Among(choices => new ByCopy(choices));
        return [start, .. contents.SelectMany(content => (object[])[seam, content ?? ""]).Skip(1), end];
    }

    /// <summary>Content for a record, and for a row that only pads the table.</summary>
    public object[] UnlessPadding(object content, object? padding)
    {
        (string start, string seam, string end) = Among(choices => new UnlessPadding(choices[0], choices[1]));
        return [start, content, seam, padding ?? "", end];
    }

    public void CheckEach(TablePlan table, IRecordCheck check) => _checks.Add((table.Source, check));

    /// <summary>Returns the number by which a slot finds the tally in a <see cref="Filling"/>.</summary>
    public int Tally(TablePlan table, Func<ITally> start)
    {
        Tallies.Add(new TallyPlan(table.Source, start));
        return Tallies.Count - 1;
    }

    /// <summary>Compiles a document's text.</summary>
    public Stencil Cut(string text)
    {
        string[] pieces = text.Split(bracket == PartMarkup.Forbidden ? PartMarkup.ForbiddenAsWritten : bracket);
        var outer = new Stack<(List<Stencil.Step> Steps, Literal Before, Func<Stencil, Slot> Create)>();
        List<Stencil.Step> steps = [];
        string before = pieces[0];
        for (int at = 1; at < pieces.Length; at += 2)
        {
            Mark mark = _marks[int.Parse(pieces[at], CultureInfo.InvariantCulture)];
            var literal = new Literal(before[..^mark.DropsBefore]);
            if (mark.Slot is { } slot)
            {
                steps.Add(new Stencil.Step(literal, slot));
            }
            else if (mark.Opens is { } create)
            {
                outer.Push((steps, literal, create));
                steps = [];
            }
            else
            {
                var content = new Stencil([.. steps], literal);
                (steps, literal, create) = outer.Pop();
                steps.Add(new Stencil.Step(literal, create(content)));
            }

            before = pieces[at + 1];
            before = mark.DropsThrough is char last ? before[(before.IndexOf(last) + 1)..] : before;
        }

        return new Stencil([.. steps], new Literal(before));
    }

    private IRecordCheck[] ChecksOf(TablePlan table) =>
        [.. _checks.Where(check => check.Source == table.Source).Select(check => check.Check)];

    private void SetCarrier(XElement element, Mark mark)
    {
        element.Attribute(Carrier)?.Remove();
        element.Add(new XAttribute(Carrier, Add(mark)));
    }

    private string Add(Mark mark)
    {
        _marks.Add(mark);
        return string.Create(CultureInfo.InvariantCulture, $"{bracket}{_marks.Count - 1}{bracket}");
    }

    /// <summary>
    /// A slot, the start of a section, or with neither the end of one; and the markup that goes with it.
    /// </summary>
    private readonly record struct Mark(Slot? Slot, Func<Stencil, Slot>? Opens, int DropsBefore, char? DropsThrough);

    /// <summary>Only shows where a stencil is to be split.</summary>
    private sealed class Seam : Slot
    {
        public override void Write(in RowCopy copy, OutputBuffer output) => throw new UnreachableException();
    }
}
