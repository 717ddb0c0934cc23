using Rowcast.Options;
using Rowcast.Reading;
using Rowcast.Writing;
using Rowcast.Writing.Json;

namespace Rowcast.Web;

/// <summary>The table of formats and the options, from which the page builds its menus.</summary>
internal static class Menus
{
    public static string AsJson() =>
        $"{{\"formats\":{List(Formats.All.Select(Of))},\"encodings\":{List(ReadArguments.Encoding.Choices.Select(JsonEscaper.Quote))}}}";

    private static string List(IEnumerable<string> items) => $"[{string.Join(',', items)}]";

    private static string Of(FormatInfo format) =>
        $"{{\"name\":{JsonEscaper.Quote(format.Name)},\"summary\":{JsonEscaper.Quote(format.Summary)},"
        + $"\"impliedBy\":{JsonEscaper.Quote(format.ImpliedBy?.Name)},"
        + $"\"isXml\":{(format.Extensions is [".xml"] ? "true" : "false")},\"options\":{List(format.Options.Select(Of))}}}";

    private static string Of(OptionInfo option) =>
        $"{{\"name\":{JsonEscaper.Quote(option.Name)},\"valueName\":{JsonEscaper.Quote(option.ValueName)},"
        + $"\"summary\":{JsonEscaper.Quote(option.Summary)},"
        + $"\"choices\":{List(option.Choices.Select(JsonEscaper.Quote))}}}";
}
