using Rowcast.Options;

namespace Rowcast.Writing;

/// <summary>A row of the table of formats.</summary>
/// <param name="Name">The value of <c>--to</c>.</param>
/// <param name="Summary">A few words for help and menus.</param>
/// <param name="Extensions">The endings of an output file that pick this format, the usual one first.</param>
/// <param name="Options">
/// The options that apply. Formats that share an option's name must agree on whether it takes a value.
/// </param>
/// <param name="Create">Makes the format's record from those options.</param>
internal sealed record FormatInfo(
    string Name, string Summary, string[] Extensions, OptionInfo[] Options, Func<OptionValues, OutputFormat> Create)
{
    /// <summary>An option that picks this format, which is then not a value of <c>--to</c>.</summary>
    public OptionInfo? ImpliedBy { get; init; }
}
