using Rowcast.Options;

namespace Rowcast.Writing.Printf;

/// <summary>The option of <see cref="PrintfFormat"/> as users type it.</summary>
internal static class PrintfArguments
{
    public static readonly OptionInfo Format =
        new("--printf", "FORMAT", @"print each row as printf does: '%{name}s %2$.2f\n'");

    public static readonly OptionInfo[] Options = [Format];

    public static PrintfFormat Parse(OptionValues values) => new(values.Text(Format) ?? "");
}
