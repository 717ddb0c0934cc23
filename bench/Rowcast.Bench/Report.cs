using System.Runtime.InteropServices;

namespace Rowcast.Bench;

/// <summary>The results as Markdown.</summary>
internal static class Report
{
    public const string Header = """
        | Job | Rows | Runs | Peer | Peer's time | Rowcast's time | Ratio | Target | Peer's memory | Rowcast's memory | Cap | Size against the peer's | Met |
        |---|--:|--:|---|--:|--:|--:|--:|--:|--:|--:|--:|---|
        """;

    public static string Hardware =>
        $"{Processor()}, {Environment.ProcessorCount} cores, {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e9:F0} GB, "
        + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";

    public static string Row(Result result)
    {
        var job = result.Job;
        string?[] cells =
        [
            job.Name, $"{job.Input.Rows:N0}", $"{result.Runs}", job.Peer?.Name, Time(result.Peer), Time(result.Rowcast),
            $"{result.Ratio:F2}", $"{job.Peer?.Target:0.##}", Memory(result.Peer), Memory(result.Rowcast), $"{job.MemoryCap} MB",
            result.SizeRatio is null ? "" : $"{result.SizeRatio:F2} (cap {job.Peer?.SizeCap})", Verdict(result),
        ];
        return $"| {string.Join(" | ", cells)} |";
    }

    private static string Time(Cost? cost) => cost switch
    {
        null => "",
        { Seconds: < 1 } => $"{cost.Seconds * 1000:F1} ms",
        _ => $"{cost.Seconds:F2} s",
    };

    private static string Memory(Cost? cost) => cost is null ? "" : $"{cost.Megabytes:F1} MB";

    private static string Verdict(Result result)
    {
        (string Name, bool IsMet)[] goals = [("time", result.FastEnough), ("memory", result.SmallEnough), ("size", result.CompactEnough)];
        return goals.All(goal => goal.IsMet) ? "yes" : $"no: {string.Join(" and ", goals.Where(goal => !goal.IsMet).Select(goal => goal.Name))}";
    }

    private static string Processor()
    {
        const string CpuInfo = "/proc/cpuinfo";
        var lines = File.Exists(CpuInfo) ? File.ReadLines(CpuInfo) : [];
        var model = lines.FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        return model?.Split(':', 2)[1].Trim() ?? RuntimeInformation.OSArchitecture.ToString();
    }
}
