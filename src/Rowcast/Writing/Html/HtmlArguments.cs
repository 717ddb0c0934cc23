using Rowcast.Options;

namespace Rowcast.Writing.Html;

/// <summary>The options of <see cref="HtmlFormat"/> as users type them.</summary>
internal static class HtmlArguments
{
    private static readonly OptionInfo Caption = new("--caption", "TEXT", "the table's caption and the page's title");
    private static readonly OptionInfo Fragment =
        OptionInfo.Flag("--fragment", "the table alone, for use in another page");

    public static readonly OptionInfo[] Options = [Caption, Fragment];

    public static HtmlFormat Parse(OptionValues values) =>
        new() { Caption = values.Text(Caption), Fragment = values.Has(Fragment) };
}
