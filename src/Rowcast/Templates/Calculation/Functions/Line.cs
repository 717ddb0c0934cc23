namespace Rowcast.Templates.Calculation;

/// <summary>The row or column in which a lookup searches.</summary>
internal readonly struct Line(CallNode call, Block block, Position at)
{
    private const int LongestRemembered = 64;

    /// <summary>Without the empty cells at its end.</summary>
    private int Length => block.Width > 1
        ? at.Calculator.LastColumnOf(block) - block.Left + 1
        : Math.Min(block.Bottom, at.Calculator.Column(block.Sheet, block.Left).LastRow) - block.Top + 1;

    private Value this[int place] => block.Width > 1
        ? at.Calculator.Column(block.Sheet, block.Left + place)[block.Top]
        : at.Calculator.Column(block.Sheet, block.Left)[block.Top + place];

    /// <summary>The key's place, from 1, or else a failure.</summary>
    public Value Find(Value key, bool isSorted)
    {
        bool isPattern = key.Kind == ValueKind.Text && TextPattern.IsSpecial(key.Text!, at.Rules);
        return key.Kind switch
        {
            ValueKind.Error or ValueKind.Unknown => Value.Worse(key, Value.SomeError),
            ValueKind.Number or ValueKind.Text when !isPattern && key.Text != "" =>
                isSorted ? FindLastUpTo(key) : FindEqual(key),
            ValueKind.Text when isPattern && !isSorted => FindLike(new TextPattern(key.Text!, at.Rules)),
            ValueKind.Empty or ValueKind.Text when !isSorted => FindBlank(),
            _ => Value.Disputed,
        };
    }

    /// <summary>Whether it is unsure that a cell is not the key. To LibreOffice, TRUE is 1.</summary>
    private static bool IsDoubtful(Value cell) =>
        cell.Kind is ValueKind.Unknown or ValueKind.Boolean or ValueKind.EmptyResult;

    private static Value Doubt(Value cell) => Value.Worse(cell, Value.Disputed);

    /// <summary>Only LibreOffice finds the number 12 when it looks for the text "12".</summary>
    private Value FindEqual(Value key)
    {
        Value found = FindExactly(key);
        if (key.IsNumber || key.ToNumber(at.Rules) is not { IsNumber: true } number)
        {
            return found;
        }

        int before = found.IsNumber ? (int)found.Number - 1 : int.MaxValue;
        return FindExactly(number, before) == Value.NotAvailable ? found : Doubt(found);
    }

    private Value FindExactly(Value key, int before = int.MaxValue)
    {
        ScanMemory memory = at.Calculator.Scans;
        Scan scan = memory.Resume(call, 0, block.Top, Math.Max(block.Height, block.Width), question: null, at);
        scan.Places ??= new Dictionary<Value, int>(KeyComparer.Instance);
        if (scan.Places.TryGetValue(key, out int known))
        {
            return known < before ? Value.Of(known + 1) : Value.NotAvailable;
        }

        for (int place = scan.Done, length = Math.Min(Length, before); place < length; place++)
        {
            Value cell = memory.Allows(at, 1) ? this[place] : ScanMemory.TooMuchWork;
            if (IsDoubtful(cell))
            {
                return Doubt(cell);
            }

            if (place == scan.Done && memory.PlacesLeft > 0 && at.Formula.Band is not null
                && cell.Text is not { Length: > LongestRemembered })
            {
                memory.PlacesLeft -= scan.Places.TryAdd(cell, place) ? 1 : 0;
                scan.Done++;
            }

            if (KeyComparer.Instance.Equals(cell, key))
            {
                return Value.Of(place + 1);
            }
        }

        return Value.NotAvailable;
    }

    /// <summary>In a line that is not in order, the result depends on each program's way of halving it.</summary>
    private Value FindLastUpTo(Value key)
    {
        (Value found, Value before) = (Value.NotAvailable, Value.Empty);
        int length = Length;
        if (!at.Calculator.Scans.Allows(at, Math.Max(length, 0)))
        {
            return ScanMemory.TooMuchWork;
        }

        for (int place = 0; place < length; place++)
        {
            Value cell = this[place];
            bool isHeading = place == 0 && key.IsNumber && cell.Kind == ValueKind.Text;
            if (isHeading)
            {
                continue;
            }

            if (cell.Kind != key.Kind || (before.Kind == key.Kind && OrderOf(before, cell) != Relation.Less)
                || OrderOf(cell, key) is not { } order)
            {
                return Doubt(cell);
            }

            (found, before) = (order == Relation.Greater ? found : Value.Of(place + 1), cell);
        }

        return found;

        static Relation? OrderOf(Value left, Value right) => left.IsNumber
            ? Comparison.OrderOf(left.Number, right.Number)
            : Comparison.OrderOf(left.Text!, right.Text!);
    }

    private Value FindLike(TextPattern pattern) => FindFirst(cell => cell.Kind switch
    {
        ValueKind.Text => pattern.Matches(cell.Text!),
        ValueKind.Empty => false,
        _ => null,
    });

    /// <summary>Only LibreOffice finds an empty cell, of which there may be more past the last that is used.</summary>
    private Value FindBlank() => Length < Math.Max(block.Height, block.Width)
        ? Value.Disputed
        : FindFirst(cell => cell.Kind == ValueKind.Empty || cell.Text == "" || cell == Value.Of(0) ? null : false);

    private Value FindFirst(Func<Value, bool?> test)
    {
        for (int place = 0, length = Length; place < length; place++)
        {
            Value cell = at.Calculator.Scans.Allows(at, 1) ? this[place] : ScanMemory.TooMuchWork;
            bool? verdict = IsDoubtful(cell) ? null : test(cell);
            if (verdict != false)
            {
                return verdict is null ? Doubt(cell) : Value.Of(place + 1);
            }
        }

        return Value.NotAvailable;
    }

    /// <summary>Texts are equal in any case, and numbers but for their noise.</summary>
    private sealed class KeyComparer : IEqualityComparer<Value>
    {
        public static KeyComparer Instance { get; } = new();

        public bool Equals(Value x, Value y) => x.IsNumber && y.IsNumber
            ? Digits.AreEqual(x.Number, y.Number)
            : x.Bits == y.Bits && string.Equals(x.Text, y.Text, StringComparison.OrdinalIgnoreCase);

        public int GetHashCode(Value value) => value.IsNumber
            ? (double.IsInteger(value.Number) ? value.Number : Digits.Clean(value.Number)).GetHashCode()
            : StringComparer.OrdinalIgnoreCase.GetHashCode(value.Text ?? "");
    }
}
