namespace Rowcast.Bench;

/// <summary>Measures jobs. With no number of <paramref name="runs"/>, a short job gets as many as fit in a few seconds.</summary>
internal sealed class Harness(string rowcast, string tables, int? runs)
{
    private const int FewestRuns = 11;
    private const double FewestSeconds = 5;

    /// <summary>No job may take more than a twentieth longer than in another build.</summary>
    private const double BesideTarget = 1 / 1.05;

    /// <summary>Another build of Rowcast, which does each job in the place of its peer.</summary>
    public string? Beside { get; init; }

    public Result Measure(Job job)
    {
        var input = job.JudgesXml ? AsXml(job.Input.CachedIn(tables)) : job.Input.CachedIn(tables);
        string[] template = job.Template is null ? [] : ["--template", job.Template.WriteIn(tables)];
        if (Beside is not null)
        {
            string[] theirs = [Beside, .. template, .. job.Arguments];
            job = job with { Peer = new Peer("the other build", theirs, BesideTarget) };
        }

        string[] ours = [rowcast, .. template, .. job.Arguments, input];
        string[] program = job.Peer is { IsRowcast: true } ? [rowcast] : [];
        string[][] commands = job.Peer is null ? [ours] : [[.. program, .. job.Peer.Command, input], ours];

        // These untimed runs are also the warm-up.
        Array.ForEach(commands, command =>
            RequireEveryRow(job, Afresh(command), (command == ours ? null : job.Peer?.CountRows) ?? job.CountRows));
        var peaks = Array.ConvertAll(commands, command => Processes.PeakMegabytes(Afresh(command)));
        double? sizeRatio = job.Peer?.SizeCap is null ? null : (double)Processes.Count(ours, Bytes) / Processes.Count(commands[0], Bytes);

        // Taking turns lets a change in the machine's load fall on both programs alike. In a fixed order each would keep landing on
        // the same core, and on a shared machine one core is often much the slower.
        var rounds = new List<double[]>();
        while (runs is null ? rounds.Count < FewestRuns || rounds.Sum(round => round.Sum()) < FewestSeconds : rounds.Count < runs)
        {
            rounds.Add(rounds.Count % 2 == 0
                ? Array.ConvertAll(commands, Seconds)
                : [.. Enumerable.Reverse(commands).Select(Seconds).Reverse()]);
        }

        // Other work on the machine only ever adds time.
        Cost CostOf(Index side) => new(rounds.Min(round => round[side]), peaks[side]);
        var result = new Result(job, rounds.Count, CostOf(^1)) { SizeRatio = sizeRatio };
        return job.Peer is null ? result : result with { Peer = CostOf(0), Ratio = CostOf(0).Seconds / CostOf(^1).Seconds };

        double Seconds(string[] command) => Processes.Seconds(Afresh(command));

        string[] Afresh(string[] command)
        {
            if (job.WritesFiles)
            {
                OutputFolder.Empty();
            }

            return command;
        }
    }

    private string AsXml(string table)
    {
        var xml = Path.ChangeExtension(table, ".xml");
        Processes.Seconds([rowcast, table, "-o", xml]);
        return xml;
    }

    private static void RequireEveryRow(Job job, string[] command, Func<Stream, long> countRows)
    {
        var rows = Processes.Count(command, countRows);
        if (rows != job.Input.Rows && !job.JudgesXml)
        {
            throw new BenchException(command, $"wrote {rows:N0} rows, and the table has {job.Input.Rows:N0}");
        }
    }

    private static long Bytes(Stream output)
    {
        using var copy = new MemoryStream();
        output.CopyTo(copy);
        return copy.Length;
    }
}
