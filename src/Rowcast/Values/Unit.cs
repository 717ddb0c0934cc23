using System.Text;

namespace Rowcast.Values;

/// <summary>The currency or percent sign of a column's amounts, and where they have it.</summary>
internal sealed record Unit(string Symbol, bool IsBefore = false, bool IsSpaced = false)
{
    /// <summary>In bytes.</summary>
    public const int MaxLength = 12;

    public bool IsPercent => Symbol == "%";

    public bool IsSpelled(ReadOnlySpan<byte> symbol)
    {
        Span<byte> own = stackalloc byte[MaxLength];
        return symbol.SequenceEqual(own[..Encoding.UTF8.GetBytes(Symbol, own)]);
    }

    /// <summary>Whether another sign or code may mean the same, as EUR and € do.</summary>
    public bool CouldBe(string symbol) =>
        Symbol == symbol || Currencies.SignOf(Symbol) == symbol || Symbol == Currencies.SignOf(symbol);

    /// <summary>Puts a number and the unit together, each as the caller's markup has it.</summary>
    public string Attach(string number, string symbol, string space)
    {
        space = IsSpaced ? space : "";
        return IsBefore ? symbol + space + number : number + space + symbol;
    }
}
