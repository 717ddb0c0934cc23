using System.Globalization;
using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Docx;

/// <summary>
/// Hands the copies of patterns the ids that a template does not use. Word picks its own at random up to the largest
/// allowed, so there may be none above them.
/// </summary>
/// <param name="parts">All that hold text.</param>
/// <param name="sources">How many patterns there are. They take free ids by turns.</param>
internal sealed class DrawingIds(XElement[] parts, int sources)
{
    private readonly long[] _taken =
        [.. parts.Descendants().Where(IsHolder).Select(IdOf).Where(id => id > 0).Distinct().Order()];

    public static bool IsHolder(XElement element) => element.Name.LocalName == "docPr";

    /// <summary>The slot for one of the ids that each copy of a pattern needs.</summary>
    public Slot For(int source, int index, int idsPerCopy) =>
        new FreeId(_taken, first: (index * sources) + source, step: idsPerCopy * sources);

    private static long IdOf(XElement drawing) =>
        long.TryParse((string?)drawing.Attribute("id"), CultureInfo.InvariantCulture, out long id) ? id : 0;

    /// <summary>The template's own row keeps its ids, so copy 1 is the first to need any.</summary>
    private sealed class FreeId(long[] taken, int first, int step) : Slot
    {
        public override void Write(in RowCopy copy, OutputBuffer output)
        {
            long id = ((copy.Number - 1) * step) + first + 1;
            for (int index = 0; index < taken.Length && taken[index] <= id; index++)
            {
                id++;
            }

            output.WriteNumber(id);
        }
    }
}
