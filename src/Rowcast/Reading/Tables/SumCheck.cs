using Rowcast.Reading.Detection;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

internal enum SumEvidence
{
    /// <summary>The row lies past the sample. Adding up every row would slow every conversion.</summary>
    Unchecked,

    /// <summary>Each number is less than one above it, which no sum is.</summary>
    Small,
    Large,

    /// <summary>Its numbers are the sums of the rows above it or below it.</summary>
    Sum,
}

/// <summary>Compares the sample's rows that look like totals with the sums of their columns.</summary>
internal sealed class SumCheck
{
    public static readonly SumCheck None = new();

    private const int ColumnsAdded = 32;

    private readonly Dictionary<long, SumEvidence> _evidence = [];

    /// <summary>Whether several rows proved to be sums, so that others like them need no proof.</summary>
    public bool HasSubtotals { get; private set; }

    public int Count => _evidence.Count;

    public static SumCheck Of(RowBatch sample, int start, bool isWhole, TableProfile profile)
    {
        var sieve = new RowSieve(profile);
        List<int> candidates = [];
        for (int index = start; (index = sieve.SkipPlain(sample, index)) < sample.Count; index++)
        {
            if (RowLooks.Of(sample[index], profile) == RowLook.Totals)
            {
                candidates.Add(index);
            }
        }

        if (candidates.Count == 0)
        {
            return None;
        }

        // Which mark is the decimal one is not known yet, and the wrong one will not add up.
        var check = new SumCheck();
        check.Compare(sample, start, isWhole, candidates, (byte)'.');
        check.Compare(sample, start, isWhole, candidates, (byte)',');
        check.HasSubtotals = check._evidence.Values.Count(evidence => evidence == SumEvidence.Sum) > 1;
        return check;
    }

    public SumEvidence Of(long line) => _evidence.GetValueOrDefault(line);

    /// <summary>Reads the digits of a cell that has the shape of a number, and gives the worth of the last.</summary>
    private static (double Value, double Step) Read(ReadOnlySpan<byte> cell, byte mark)
    {
        (double digits, double step, bool isFraction) = (0, 1, false);
        foreach (byte next in cell)
        {
            isFraction |= next == mark;
            if (char.IsAsciiDigit((char)next))
            {
                digits = (10 * digits) + (next - '0');
                step /= isFraction ? 10 : 1;
            }
        }

        return (cell.ContainsAny("-("u8) ? -digits * step : digits * step, step);
    }

    private void Compare(RowBatch sample, int start, bool isWhole, List<int> candidates, byte mark)
    {
        Sums all = new(mark), above = new(mark), group = new(mark);
        all.AddRows(sample, start, sample.Count, except: candidates);
        group.AddRows(sample, start, candidates[0]);
        for (int number = 0; number < candidates.Count; number++)
        {
            int index = candidates[number];
            above.AddRows(sample, number == 0 ? start : candidates[number - 1] + 1, index);
            var below = new Sums(mark);
            below.AddRows(sample, index + 1, number + 1 < candidates.Count ? candidates[number + 1] : sample.Count);

            Row row = sample[index];
            bool leadsLongTable = index == start && !isWhole && all.AreExceededBy(row);
            SumEvidence evidence = group.CouldAddUpTo(row) ? SumEvidence.Large : SumEvidence.Small;
            if (leadsLongTable || group.AddUpTo(row) || above.AddUpTo(row) || below.AddUpTo(row) || all.AddUpTo(row))
            {
                evidence = SumEvidence.Sum;
            }

            _evidence[row.Line] = (SumEvidence)Math.Max((int)evidence, (int)Of(row.Line));
            group = below;
        }
    }

    /// <summary>The sums of some rows, column by column.</summary>
    private sealed class Sums(byte mark)
    {
        private readonly (double Sum, double Largest, int Count, bool HasNegatives)[] _columns =
            new (double, double, int, bool)[ColumnsAdded];

        public void AddRows(RowBatch rows, int start, int end, List<int>? except = null)
        {
            for (int index = start; index < end; index++)
            {
                if (except is null || except.BinarySearch(index) < 0)
                {
                    Add(rows[index]);
                }
            }
        }

        /// <summary>Whether half of the row's numbers are sums. The others may be averages or rates.</summary>
        public bool AddUpTo(Row row)
        {
            int numbers = 0, sums = 0;
            for (int column = 0; column < ColumnsAdded; column++)
            {
                if (TryRead(row, column, out double value, out double step) && value != 0)
                {
                    numbers++;
                    sums += _columns[column].Count > 1 && Math.Abs(value - _columns[column].Sum) <= step / 2 ? 1 : 0;
                }
            }

            return sums > 0 && 2 * sums >= numbers;
        }

        public bool CouldAddUpTo(Row row)
        {
            for (int column = 0; column < ColumnsAdded; column++)
            {
                if (_columns[column].Count > 0 && TryRead(row, column, out double value, out _)
                    && (_columns[column].HasNegatives || value >= _columns[column].Largest))
                {
                    return true;
                }
            }

            return false;
        }

        public bool AreExceededBy(Row row)
        {
            for (int column = 0; column < ColumnsAdded; column++)
            {
                if (_columns[column] is { Count: > 1, HasNegatives: false, Sum: > 0 and double sum }
                    && TryRead(row, column, out double value, out _) && value >= sum)
                {
                    return true;
                }
            }

            return false;
        }

        private void Add(Row row)
        {
            for (int column = 0; column < Math.Min(row.StoredCount, ColumnsAdded); column++)
            {
                if (TryRead(row, column, out double value, out _))
                {
                    (double sum, double largest, int count, bool hasNegatives) = _columns[column];
                    _columns[column] = (sum + value, Math.Max(largest, value), count + 1, hasNegatives || value < 0);
                }
            }
        }

        private bool TryRead(Row row, int column, out double value, out double step)
        {
            bool isNumber = row.Shape(column) == CellShape.Number;
            (value, step) = isNumber ? Read(row.Text(column), mark) : default;
            return isNumber;
        }
    }
}
