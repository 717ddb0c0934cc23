using System.CommandLine;

namespace Rowcast.Bench;

internal static class Program
{
    private static int Main(string[] args) =>
        new RootCommand("The harness behind scripts/bench.") { RunCommand(), JobsCommand(), OrdersCommand() }.Parse(args).Invoke();

    private static Command RunCommand()
    {
        var rowcast = new Option<string>("--rowcast") { Description = "The program to measure.", Required = true };
        var peers = new Option<string>("--peers") { Description = "The published Rowcast.Peers.", Required = true };
        var tables = new Option<string>("--tables") { Description = "The folder that keeps the tables.", Required = true };
        var rows = new Option<long>("--rows") { Description = "Rows in the table.", DefaultValueFactory = _ => Jobs.DefaultRows };
        var runs = new Option<int?>("--runs") { Description = "Timed runs of each program." };
        var beside = new Option<string?>("--beside") { Description = "Another build, to be every job's peer." };
        var names = new Argument<string[]>("JOB").AcceptOnlyFromAmong([.. Jobs.Names]);
        var command = new Command("run", "Measure the named jobs, or all.")
        {
            rowcast, peers, tables, rows, runs, beside, names,
        };
        command.SetAction(given =>
        {
            var chosen = given.GetValue(names) ?? [];
            var jobs = Jobs.All(given.GetValue(rows), given.GetRequiredValue(peers));
            var harness = new Harness(
                given.GetRequiredValue(rowcast), given.GetRequiredValue(tables), given.GetValue(runs))
            {
                Beside = given.GetValue(beside),
            };
            return Run(harness, jobs.Where(job => chosen.Length == 0 || chosen.Contains(job.Name)));
        });
        return command;
    }

    private static Command JobsCommand()
    {
        var command = new Command("jobs", "List the jobs.");
        command.SetAction(_ => Console.WriteLine(string.Join('\n', Jobs.Names)));
        return command;
    }

    private static Command OrdersCommand()
    {
        var rows = new Argument<long>("ROWS");
        var plain = new Option<bool>("--plain") { Description = "Write nothing that needs quoting or escaping." };
        var command = new Command("orders", "Write the table to standard output.") { rows, plain };
        command.SetAction(given => new Orders(given.GetValue(rows), given.GetValue(plain)).WriteTo(Console.OpenStandardOutput()));
        return command;
    }

    private static int Run(Harness harness, IEnumerable<Job> jobs)
    {
        Console.WriteLine($"{Report.Hardware}\n\n{Report.Header}");
        try
        {
            foreach (var job in jobs)
            {
                Console.WriteLine(Report.Row(harness.Measure(job)));
            }

            return 0;
        }
        catch (Exception error) when (error is BenchException or IOException or InvalidDataException)
        {
            Console.Error.WriteLine($"bench: {error.Message}");
            return 1;
        }
    }
}
