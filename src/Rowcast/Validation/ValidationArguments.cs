using Rowcast.Options;

namespace Rowcast.Validation;

/// <summary>The options of <see cref="ValidationOptions"/> as users type them.</summary>
internal static class ValidationArguments
{
    public static readonly OptionInfo Schema =
        new("--schema", "FILE", "validate the XML against an XSD (repeatable) or a DTD") { IsRepeatable = true };
    public static readonly OptionInfo Dtd = OptionInfo.Flag("--dtd", "validate against the document's own DOCTYPE");
    public static readonly OptionInfo LoadExternal =
        OptionInfo.Flag("--load-external", "read the local files that external entities name");
    public static readonly OptionInfo MaxErrors = new("--max-errors", "N", "stop after so many errors (default 100)");

    public static ValidationOptions Parse(OptionValues values) => new()
    {
        Schemas = [.. values.All(Schema).Select(values.OpenFile)],
        Dtd = values.Has(Dtd),
        LoadExternal = values.Has(LoadExternal),
        MaxErrors = values.Number(MaxErrors, least: 1) ?? new ValidationOptions().MaxErrors,
    };
}
