using System.Globalization;
using System.Text;
using SharpFuzz;

namespace Rowcast.Fuzz;

/// <summary>What <c>scripts/fuzz</c> calls.</summary>
internal static class Program
{
    private static int Main(string[] arguments)
    {
        switch (arguments)
        {
            case ["list"]:
                Console.WriteLine(string.Join('\n', Target.All.Select(target => target.Name)));
                return 0;
            case ["seed", string name, string folder]:
                WriteSeeds(Target.Named(name), folder);
                return 0;
            case ["fuzz", string name]:
                // The instrumented library may not run before this call has given it memory for its counters.
                Fuzzer.OutOfProcess.Run(stream => Target.Named(name).Run(ReadAll(stream)));
                return 0;
            case ["replay", string name, .. string[] files]:
                bool[] passed = [.. files.Select(file => Replay(Target.Named(name), file))];
                return passed.Contains(false) ? 1 : 0;
            default:
                Console.Error.WriteLine("run this program through scripts/fuzz");
                return 2;
        }
    }

    private static byte[] ReadAll(Stream stream)
    {
        var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }

    private static void WriteSeeds(Target target, string folder)
    {
        string seeds = Directory.CreateDirectory(Path.Combine(folder, "seeds")).FullName;
        foreach ((int index, byte[] seed) in target.Seeds().Index())
        {
            File.WriteAllBytes(Path.Combine(seeds, index.ToString(CultureInfo.InvariantCulture)), seed);
        }

        static string Quote(string word) => $"\"{string.Concat(Encoding.UTF8.GetBytes(word).Select(part => $"\\x{part:x2}"))}\"";
        File.WriteAllLines(Path.Combine(folder, "dictionary"), target.Words.Select(Quote));
    }

    private static bool Replay(Target target, string file)
    {
        byte[] input = File.ReadAllBytes(file);
        try
        {
            Console.WriteLine($"{file}: {target.Run(input)?.Message ?? "a result"}");
            return true;
        }
        catch (Exception fault)
        {
            Console.WriteLine($"{file}: FAULT {fault}");
            return false;
        }
    }
}
