using Rowcast.Options;

namespace Rowcast.Writing.Json;

/// <summary>The options of <see cref="JsonFormat"/> as users type them.</summary>
internal static class JsonArguments
{
    public static readonly OptionInfo Arrays =
        OptionInfo.Flag("--arrays", "each row is an array of values, without names");
    public static readonly OptionInfo Typed =
        OptionInfo.Flag("--typed", "real numbers, booleans and nulls, and ISO dates");

    public static readonly OptionInfo[] Options = [Arrays, Typed];

    public static Func<OptionValues, OutputFormat> Parser(JsonFraming framing) =>
        values => new JsonFormat { Framing = framing, Arrays = values.Has(Arrays), Typed = values.Has(Typed) };
}
