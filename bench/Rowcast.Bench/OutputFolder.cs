namespace Rowcast.Bench;

/// <summary>Where the jobs that make many documents put them.</summary>
internal static class OutputFolder
{
    public static string Path { get; } = System.IO.Path.Join(AppContext.BaseDirectory, "documents");

    public static string With(string name) => System.IO.Path.Join(Path, name);

    /// <summary>Replacing files costs more than making them, so each run starts with none.</summary>
    public static void Empty()
    {
        if (Directory.Exists(Path))
        {
            Directory.Delete(Path, recursive: true);
        }

        Directory.CreateDirectory(Path);
    }

    /// <summary>Adds up a count over the files that a command writes, once it has closed its own output.</summary>
    public static Func<Stream, long> Sum(Func<Stream, long> count) => output =>
    {
        output.CopyTo(Stream.Null);
        return Directory.EnumerateFiles(Path).Sum(name =>
        {
            using FileStream file = File.OpenRead(name);
            return count(file);
        });
    };
}
