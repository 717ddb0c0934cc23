namespace Rowcast.Validation;

/// <summary>What a later pass allows that the parser by itself does not.</summary>
internal sealed class Leniency
{
    /// <summary>For names of the fifth edition.</summary>
    public NameSwap? Names { get; set; }

    /// <summary>
    /// Only the validating parser knows that a parameter entity which straddles declarations is still well-formed.
    /// </summary>
    public bool ParsesAsForValidity { get; set; }

    /// <summary>Entities to take as declared, since their declarations may be in a file that was not read.</summary>
    public IReadOnlyCollection<string>? AssumedEntities { get; set; }
}
