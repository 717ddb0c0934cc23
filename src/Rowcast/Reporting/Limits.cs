namespace Rowcast.Reporting;

/// <summary>
/// Our own limits, which keep a damaged or hostile input from using up the machine. docs/limits.md states them.
/// </summary>
internal static class Limits
{
    public const int DefaultRecordSize = 64 * 1024 * 1024;

    /// <summary>
    /// The most that the record limit can be raised to while offsets into a batch still fit an <see cref="int"/>.
    /// </summary>
    public const int LargestRecordSize = 1024 * 1024 * 1024;

    public const int Columns = 100_000;

    /// <summary>The different rows, or keys, among which repeats are looked for.</summary>
    public const int DistinctKeys = 100_000_000;

    /// <summary>The documents into which rows are split.</summary>
    public const int Parts = 10_000_000;

    /// <summary>In one tag of XML.</summary>
    public const int Attributes = 100_000;

    /// <summary>The bytes of a template, unpacked.</summary>
    public const int TemplateSize = 1024 * 1024 * 1024;

    public const int OptionsFileSize = 4 * 1024 * 1024;

    public const int SchemaSize = 64 * 1024 * 1024;

    public const int SchemaFiles = 1000;

    public const int TemplateParts = 60_000;

    /// <summary>Levels in XML, layouts and expressions.</summary>
    public const int Nesting = 1000;

    /// <summary>The elements that one content model of a DTD or an XSD names.</summary>
    public const int ModelNames = 20_000;

    public const int EntityCharacters = 10_000_000;

    /// <summary>The end of a message about a record that is past this size.</summary>
    public static string AdviceOnRecordSize(int size) =>
        size < LargestRecordSize ? "; --max-record-size raises it" : "";
}
