using Rowcast.Options;

namespace Rowcast.Writing.Terminal;

/// <summary>The options of <see cref="TableFormat"/> as users type them.</summary>
internal static class TableArguments
{
    public static readonly OptionInfo Width =
        new("--width", "N", "fit lines to N characters (default: the terminal's); 0 cuts nothing");

    public static readonly OptionInfo[] Options = [Width];

    public static TableFormat Parse(OptionValues values) => new() { Width = values.Number(Width) ?? 0 };
}
