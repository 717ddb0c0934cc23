using Rowcast.Cli.Io;
using Rowcast.Options;

namespace Rowcast.Cli.Commands;

/// <summary><c>rowcast manual</c>.</summary>
internal static class ManualCommand
{
    public static readonly CommandInfo Info = new(
        "manual",
        "",
        "print the man page, as roff",
        [("rowcast manual | man -l -", "read it")],
        () => [new("General", [CommandInfo.Help])],
        Run)
    {
        OperandChoices = [],
    };

    private static int Run(OptionValues values, string[] operands)
    {
        Output.Print(
            operands is []
                ? ManPage.Text()
                : throw RowcastException.Usage("manual takes no arguments; the one page covers every command"));
        return 0;
    }
}
