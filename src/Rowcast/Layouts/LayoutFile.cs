using Rowcast.Reporting;

namespace Rowcast.Layouts;

/// <summary>Reads a layout.</summary>
internal static class LayoutFile
{
    private const int LargestSize = 4 * 1024 * 1024;

    public static LayoutTag Read(Input input) =>
        LayoutParser.Parse(Lines(input.ReadAll(LargestSize), input.Name), input.Name);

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
