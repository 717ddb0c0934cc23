using System.Xml;

namespace Rowcast.Rows.Xml;

/// <summary>A parser's table of names that looks among recent ones first. The table's own hash resists attack, and is slow for it.</summary>
internal sealed class RecentNames : NameTable
{
    private readonly string?[] _recent = new string?[256];

    public override string Add(char[] key, int start, int len)
    {
        ReadOnlySpan<char> name = key.AsSpan(start, len);
        ref string? recent = ref _recent[name.IsEmpty ? 0 : (byte)((len * 31) + (name[0] * 7) + (name[len / 2] * 3) + (name[^1] * 13))];
        return recent is not null && name.SequenceEqual(recent) ? recent : recent = base.Add(key, start, len);
    }
}
