using Rowcast.Cli.Commands;
using Rowcast.Cli.Io;

namespace Rowcast.Cli;

/// <summary>Picks the command, and turns every outcome into a message and a status.</summary>
internal static class Program
{
    private const int DataFault = 1;
    private const int UsageFault = 2;

    private static int Main(string[] args)
    {
        if (!OperatingSystem.IsWindows())
        {
            Libc.IgnoreFileSizeSignal();
        }

        // Like other Unix tools, we neither take advisory locks nor heed them.
        AppContext.SetSwitch("System.IO.DisableFileLocking", true);
        try
        {
            return CommandTable.Run(args);
        }
        catch (OutputClosedException)
        {
            // The reader has all that it wants, as with "| head".
            return 0;
        }
        catch (RowcastException fault)
        {
            foreach (Diagnostic diagnostic in fault.Diagnostics)
            {
                Messages.Error(diagnostic);
            }

            return fault.IsUsageError ? UsageFault : DataFault;
        }
        catch (OptionsFileException fault)
        {
            Messages.Error(fault.Diagnostic);
            return UsageFault;
        }
        catch (OutOfMemoryException)
        {
            Messages.Error(
                new Diagnostic(
                    "memory",
                    "there is not enough memory; "
                    + "a huge record takes less with --threads 1, and a template is held whole"));
            return DataFault;
        }
        catch (Exception fault)
        {
            Messages.Error(
                new Diagnostic(
                    "internal",
                    $"this is a fault in Rowcast itself, please report it: {fault.GetType().Name}: {fault.Message}"));
            return DataFault;
        }
    }
}
