using Rowcast.Options;
using Rowcast.Shaping;

namespace Rowcast.Splitting;

/// <summary>The options of <see cref="SplitOptions"/> as users type them.</summary>
internal static class SplitArguments
{
    public static readonly OptionInfo By =
        new("--split-by", "A,B", "a document for each value, named as in -o 'out/{A}.xml'")
        {
            IsRepeatable = true,
            IsOneList = true,
        };

    public static readonly OptionInfo Every =
        new("--split-every", "N", "a document for every N rows, named as in -o 'part-{#}.xml'");

    public static SplitOptions? Parse(OptionValues values) => values.Has(By) || values.Has(Every)
        ? new SplitOptions { By = [.. ShapeArguments.Names(values, By)], Every = values.Count(Every, least: 1) }
        : null;
}
