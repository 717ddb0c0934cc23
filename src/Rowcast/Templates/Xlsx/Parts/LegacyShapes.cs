using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Office;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Formulas;
using Rowcast.Writing.Xml;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>
/// The VML shapes of notes and form controls. They are changed as text, since Excel leaves a <c>br</c> in them unclosed, which is not XML.
/// </summary>
internal static partial class LegacyShapes
{
    public static void Update(TemplatePackage package, string part, SheetMove move)
    {
        string before = Encoding.UTF8.GetString(package.Bytes(part));
        string after = Shape().Replace(before, shape => Moved(shape.Value, move));
        if (after != before)
        {
            package.Set(part, after);
        }
    }

    private static string Moved(string shape, SheetMove move)
    {
        string? ValueOf(string name) =>
            Setting().Matches(shape).FirstOrDefault(setting => setting.Groups["name"].Value == name)?.Groups["value"].Value;

        // A note's box goes with its cell, and a control with its own top edge.
        int? noteRow = PartXml.Number(ValueOf("Row"));
        long distance = (noteRow ?? PartXml.Number(ValueOf("Anchor")?.Split(',').ElementAtOrDefault(2))) is { } row ? move.Distance(row) : 0;
        return move.Drops(noteRow) ? "" : Setting().Replace(shape, setting =>
        {
            string value = setting.Groups["value"].Value;
            return setting.Groups["tag"].Value + setting.Groups["name"].Value switch
            {
                "Row" => SheetMove.Lower(value, distance),

                // Column, offset, row and offset of the top left corner, and then of the bottom right.
                "Anchor" => string.Join(',', value.Split(',').Select((number, index) => index % 4 == 2 ? SheetMove.Lower(number, distance) : number)),
                string link => MovedLink(value, link == "FmlaRange" ? FormulaRole.Range : FormulaRole.Cell, move),
            };
        });
    }

    private static string MovedLink(string xml, FormulaRole role, SheetMove move) =>
        XmlEscaper.Text.Escape(move.Formula(WebUtility.HtmlDecode(xml), role));

    [GeneratedRegex(@"<(\w+:)?shape\s[^<>]*(?<!/)>.*?</(\w+:)?shape>", RegexOptions.Singleline)]
    private static partial Regex Shape();

    [GeneratedRegex(@"(?<tag><(\w+:)?(?<name>Row|Anchor|FmlaLink|FmlaRange|FmlaGroup|FmlaTxbx|FmlaPict)>)(?<value>[^<]*)")]
    private static partial Regex Setting();
}
