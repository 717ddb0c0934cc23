namespace Rowcast.Bench;

/// <summary>A program failed or lost rows, so its time would mean nothing.</summary>
internal sealed class BenchException(string[] command, string problem) : Exception($"{string.Join(' ', command)}: {problem}");
