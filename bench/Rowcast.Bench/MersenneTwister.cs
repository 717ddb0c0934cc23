using System.Numerics;

namespace Rowcast.Bench;

/// <summary>MT19937, seeded and sampled as Python's random module does it, so that a table is the same on every runtime.</summary>
internal sealed class MersenneTwister
{
    private const int Size = 624;
    private const int Shift = 397;

    private readonly uint[] state = new uint[Size];
    private int position;

    public MersenneTwister(uint seed)
    {
        state[0] = 19650218;
        for (var i = 1; i < Size; i++)
        {
            state[i] = (1812433253 * Folded(i - 1)) + (uint)i;
        }

        // Two passes, which go round entries 1 to 623 with entry 0 standing for the last.
        for (var step = 0; step < (2 * Size) - 1; step++)
        {
            var i = 1 + (step % (Size - 1));
            state[i] = step < Size
                ? (state[i] ^ (Folded(i - 1) * 1664525)) + seed
                : (state[i] ^ (Folded(i - 1) * 1566083941)) - (uint)i;
            state[0] = i == Size - 1 ? state[i] : state[0];
        }

        state[0] = 0x80000000;
    }

    /// <summary>A number from <paramref name="start"/> up to, and not including, <paramref name="end"/>.</summary>
    public int Next(int start, int end)
    {
        var count = (uint)(end - start);
        uint drawn;
        do
        {
            drawn = NextWord() >> BitOperations.LeadingZeroCount(count);
        }
        while (drawn >= count);
        return start + (int)drawn;
    }

    public string Pick(string[] choices) => choices[Next(0, choices.Length)];

    private uint Folded(int index) => state[index] ^ (state[index] >> 30);

    private uint NextWord()
    {
        var next = (position + 1) % Size;
        var joined = (state[position] & 0x80000000) | (state[next] & 0x7FFFFFFF);
        var word = state[position] = state[(position + Shift) % Size] ^ (joined >> 1) ^ ((joined & 1) * 0x9908B0DF);
        position = next;

        word ^= word >> 11;
        word ^= (word << 7) & 0x9D2C5680;
        word ^= (word << 15) & 0xEFC60000;
        return word ^ (word >> 18);
    }
}
