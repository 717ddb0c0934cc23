namespace Rowcast.Office.Deflating;

/// <summary>The canonical prefix code of RFC 1951 for symbols that occur so often.</summary>
internal static class HuffmanCode
{
    private const int LongestCode = 15;

    /// <summary>Gives each symbol its number of bits, or 0 if it does not occur. At least two must.</summary>
    public static void FindLengths(ReadOnlySpan<int> counts, Span<byte> lengths)
    {
        Span<int> symbols = stackalloc int[counts.Length], weights = stackalloc int[2 * counts.Length];
        Span<int> depths = stackalloc int[2 * counts.Length];
        int leaves = 0;
        for (int symbol = 0; symbol < counts.Length; symbol++)
        {
            (symbols[leaves], weights[leaves]) = (symbol, counts[symbol]);
            leaves += counts[symbol] > 0 ? 1 : 0;
        }

        weights[..leaves].Sort(symbols[..leaves]);

        // To halve the counts flattens the tree, and costs next to nothing, since only rare symbols lie too deep.
        while (FindDepths(weights[..((2 * leaves) - 1)], leaves, depths) > LongestCode)
        {
            foreach (ref int weight in weights[..leaves])
            {
                weight = (weight / 2) + 1;
            }
        }

        lengths.Clear();
        for (int leaf = 0; leaf < leaves; leaf++)
        {
            lengths[symbols[leaf]] = (byte)depths[leaf];
        }
    }

    /// <summary>Gives each symbol its bits, reversed, since a code is sent from its highest bit.</summary>
    public static void FindCodes(ReadOnlySpan<byte> lengths, Span<uint> codes)
    {
        Span<uint> next = stackalloc uint[LongestCode + 1];
        for (int length = 2; length <= LongestCode; length++)
        {
            next[length] = (next[length - 1] + (uint)lengths.Count((byte)(length - 1))) << 1;
        }

        for (int symbol = 0; symbol < lengths.Length; symbol++)
        {
            codes[symbol] = Reversed(next[lengths[symbol]]++, lengths[symbol]);
        }
    }

    public static uint Reversed(uint code, int length)
    {
        uint reversed = 0;
        for (int bit = 0; bit < length; bit++)
        {
            reversed = (reversed << 1) | ((code >> bit) & 1);
        }

        return reversed;
    }

    /// <summary>
    /// Joins the two lightest nodes again and again. The leaves come first, in order, and the joints follow them in
    /// order. Returns the greatest depth, which is the lightest leaf's.
    /// </summary>
    private static int FindDepths(Span<int> weights, int leaves, Span<int> depths)
    {
        Span<int> parents = stackalloc int[weights.Length];
        weights[leaves..].Clear();
        for (int joint = leaves, nextLeaf = 0, nextJoint = leaves; joint < weights.Length; joint++)
        {
            for (int child = 0; child < 2; child++)
            {
                bool isLeaf = nextLeaf < leaves && (nextJoint == joint || weights[nextLeaf] <= weights[nextJoint]);
                int node = isLeaf ? nextLeaf++ : nextJoint++;
                (parents[node], weights[joint]) = (joint, weights[joint] + weights[node]);
            }
        }

        depths[weights.Length - 1] = 0;
        for (int node = weights.Length - 2; node >= 0; node--)
        {
            depths[node] = depths[parents[node]] + 1;
        }

        return depths[0];
    }
}
