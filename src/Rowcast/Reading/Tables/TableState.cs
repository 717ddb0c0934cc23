namespace Rowcast.Reading.Tables;

/// <summary>The table that is being read, and how far.</summary>
internal sealed class TableState(TableProfile profile, SumCheck sums, int number)
{
    public TableProfile Profile => profile;

    public SumCheck Sums => sums;

    public RowSieve Sieve { get; } = new(profile);

    /// <summary>Its place in the input, from 1.</summary>
    public int Number { get; set; } = number;

    /// <summary>Whether to look for another table after this one.</summary>
    public required bool MayHaveSequel { get; init; }

    /// <summary>Whether a row of data has come.</summary>
    public bool HasData { get; set; }

    /// <summary>Whether the last row was blank.</summary>
    public bool IsSetOff { get; set; }

    /// <summary>The number of rows before the first of data, without the blank ones.</summary>
    public int RowsAboveData { get; set; }

    /// <summary>The row of the profile's header that comes next if a repeat goes on, or 0.</summary>
    public int NextOfRepeat { get; set; }

    public bool MayEnd => MayHaveSequel && HasData;
}
