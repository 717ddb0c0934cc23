namespace Rowcast.Fuzz;

/// <summary>The examples and the tests' templates, which are built into this program.</summary>
internal static class Samples
{
    public static byte[] Read(string name)
    {
        using Stream stream = typeof(Samples).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static IEnumerable<byte[]> EndingIn(string ending) => typeof(Samples).Assembly.GetManifestResourceNames()
        .Where(name => name.EndsWith(ending, StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(Read);
}
