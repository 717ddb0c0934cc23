namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix echo</c>.</summary>
internal static class EchoCommand
{
    public static readonly ClassicCommand Info =
        CsvFixCommand.Define("echo", "copy the rows", [CommonFlags.Skip, CommonFlags.Pass], Run);

    private static void Run(CsvFixRun run)
    {
        // It changes nothing, but a wrong expression is still refused.
        _ = run.Test(CommonFlags.Pass);
        run.Write();
    }
}
