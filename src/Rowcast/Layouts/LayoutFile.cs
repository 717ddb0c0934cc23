using Rowcast.Reporting;

namespace Rowcast.Layouts;

/// <summary>Reads a layout.</summary>
internal static class LayoutFile
{
    private const int LargestSize = 4 * 1024 * 1024;

    /// <summary>A prefix that is not declared is an error, unless there is someone to tell of it.</summary>
    public static LayoutTag Read(Input input, Action<Diagnostic>? onUndeclared = null) =>
        LayoutParser.Parse(Lines(input.ReadAll(LargestSize), input.Name), input.Name, onUndeclared);

    private static IEnumerable<(LayoutPlace Place, string Text)> Lines(byte[] bytes, string file)
    {
        foreach ((int number, string line, bool isDamaged) in TypedLines.Of(bytes))
        {
            var place = new LayoutPlace(file, number);
            yield return isDamaged
                ? throw place.Error("this line is not in UTF-8; save the layout as UTF-8")
                : (place, line);
        }
    }
}
