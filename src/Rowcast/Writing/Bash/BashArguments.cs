using Rowcast.Options;

namespace Rowcast.Writing.Bash;

/// <summary>The options of <see cref="BashFormat"/> as users type them.</summary>
internal static class BashArguments
{
    public static readonly OptionInfo Prefix = new("--prefix", "TEXT", "what each variable's name starts with");
    public static readonly OptionInfo Arrays = OptionInfo.Flag("--arrays", "each row is one array, ROW");

    public static readonly OptionInfo[] Options = [Prefix, Arrays];

    public static BashFormat Parse(OptionValues values) =>
        new() { Prefix = values.Text(Prefix) ?? "", Arrays = values.Has(Arrays) };
}
