using System.Collections;

namespace Rowcast.Expressions;

/// <summary>One use of <c>sum(argument)</c>, or of <c>count()</c>, which has no argument.</summary>
internal sealed record Total(Expression? Argument);

/// <summary>
/// The totals that expressions ask for. The owner works them out, and gives them in <see cref="Evaluator.Totals"/>.
/// </summary>
internal sealed class TotalList : IReadOnlyList<Total>
{
    private readonly List<Total> _totals = [];

    public int Count => _totals.Count;

    public Total this[int slot] => _totals[slot];

    /// <summary>Gives the new total's slot.</summary>
    public int Register(Expression? argument)
    {
        _totals.Add(new Total(argument));
        return _totals.Count - 1;
    }

    public IEnumerator<Total> GetEnumerator() => _totals.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
