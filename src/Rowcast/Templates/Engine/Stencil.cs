using Rowcast.Buffering;

namespace Rowcast.Templates.Engine;

/// <summary>Markup that has been compiled into literal bytes and slots.</summary>
internal sealed class Stencil(Stencil.Step[] steps, Literal end)
{
    public static Stencil Empty { get; } = new([], new Literal(""));

    /// <summary>Without those inside other slots.</summary>
    public IEnumerable<Slot> Slots => steps.Select(step => step.Slot);

    public bool IsEmpty => steps.Length == 0 && end.Length == 0;

    public bool NeedsCountOf(int source) => Array.Exists(steps, step => step.Slot.NeedsCountOf(source));

    public void Write(in RowCopy copy, OutputBuffer output)
    {
        foreach (ref readonly Step step in steps.AsSpan())
        {
            output.Write(step.Before);
            step.Slot.Write(copy, output);
        }

        output.Write(end);
    }

    public int IndexOf(Slot slot) => Array.FindIndex(steps, step => step.Slot == slot);

    /// <summary>What comes before and after the slot of a step.</summary>
    public (Stencil Head, Stencil Tail) SplitAt(int step) =>
        (new Stencil(steps[..step], steps[step].Before), new Stencil(steps[(step + 1)..], end));

    /// <summary>The pieces between the places of a slot.</summary>
    public Stencil[] Split(Slot seam)
    {
        List<Stencil> pieces = [];
        int start = 0;
        foreach ((int index, Step step) in steps.Index().Where(step => step.Item.Slot == seam))
        {
            pieces.Add(new Stencil(steps[start..index], step.Before));
            start = index + 1;
        }

        return [.. pieces, new Stencil(steps[start..], end)];
    }

    internal readonly struct Step(Literal before, Slot slot)
    {
        public readonly Literal Before = before;
        public readonly Slot Slot = slot;
    }
}
