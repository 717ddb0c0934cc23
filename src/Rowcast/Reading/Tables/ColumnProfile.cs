using Rowcast.Reading.Detection;

namespace Rowcast.Reading.Tables;

/// <summary>What one column holds in a table's first rows of data.</summary>
internal struct ColumnProfile
{
    private int _numbers;
    private int _moments;
    private int _texts;
    private int _years;

    public int Filled { get; private set; }

    /// <summary>The length of its longest cell.</summary>
    public int Longest { get; private set; }

    public bool HasNegatives { get; private set; }

    /// <summary>Whether so few rows leave it empty that an empty cell stands out.</summary>
    public bool IsDense { get; set; }

    /// <summary>Whether three in four of its cells are numbers, dates or times.</summary>
    public readonly bool HoldsValues => Values > 0 && Values >= 3 * _texts;

    public readonly bool HoldsOnlyValues => Values > 0 && _texts == 0;

    public readonly bool HoldsOnlyText => _texts > 0 && Values == 0;

    public readonly bool HoldsNumbers => HoldsValues && _numbers > _moments;

    public readonly bool HoldsYears => _years > 0 && _years == Values;

    /// <summary>Whether nearly all its cells are values, and not marks for a missing one.</summary>
    public readonly bool IsFullOfValues => IsDense && Filled - Values <= Math.Min(2, Filled / 10);

    private readonly int Values => _numbers + _moments;

    public void Add(ReadOnlySpan<byte> cell)
    {
        if (cell.IsEmpty)
        {
            return;
        }

        Filled++;
        Longest = Math.Max(Longest, cell.Length);
        switch (CellShapes.Of(cell))
        {
            case CellShape.Number:
                _numbers++;
                _years += CellShapes.IsYear(cell) ? 1 : 0;
                HasNegatives |= cell[0] is (byte)'-' or (byte)'(';
                break;
            case CellShape.Moment:
                _moments++;
                break;
            case CellShape.Text or CellShape.Address:
                _texts++;
                break;
        }
    }
}
