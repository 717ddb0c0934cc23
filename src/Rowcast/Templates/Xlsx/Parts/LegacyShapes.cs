using System.Net;
using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Office;
using Rowcast.Office.Xlsx;
using Rowcast.Reporting;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>
/// The VML shapes of notes and form controls. They are changed as text, since Excel leaves a <c>br</c> in them
/// unclosed, which is not XML.
/// </summary>
internal static partial class LegacyShapes
{
    public static void Update(TemplatePackage package, string part, SheetMove move)
    {
        string before = Encoding.UTF8.GetString(package.Bytes(part));
        string after = Shape().Replace(before, shape => Moved(shape.Value, move));
        if (after == before)
        {
            return;
        }

        if (WebUtility.HtmlDecode(before).Contains(PartMarkup.Forbidden, StringComparison.Ordinal))
        {
            throw package.Damaged($"the part {VisibleText.Quote(part)} has a character that XML forbids");
        }

        package.Set(part, after.Replace(PartMarkup.Forbidden, PartMarkup.ForbiddenAsWritten, StringComparison.Ordinal));
    }

    private static string Moved(string shape, SheetMove move)
    {
        string? ValueOf(string name) =>
            Setting().Matches(shape).FirstOrDefault(found => found.Groups["name"].Value == name)?.Groups["value"].Value;

        int? noteRow = PartXml.Number(ValueOf("Row"));
        int column = PartXml.Number(ValueOf("Column")) ?? 0;
        if (noteRow is int row && move.Rows.In(column, column).Removes(row))
        {
            return "";
        }

        // A note's box goes with its cell, and a control with its own top edge.
        int? leader = noteRow ?? PartXml.Number(ValueOf("Anchor")?.Split(',').ElementAtOrDefault(2));
        return Setting().Replace(shape, setting =>
        {
            string value = setting.Groups["value"].Value;
            return setting.Groups["tag"].Value + setting.Groups["name"].Value switch
            {
                "Row" => move.Beside(value, leader),
                "Column" => value,
                "Anchor" => string.Join(',', value.Split(',').Select(MovedCoordinate)),
                string link => MovedLink(value, link == "FmlaRange" ? FormulaRole.Range : FormulaRole.Cell, move),
            };
        });

        // Column, offset, row and offset of the top left corner, and then of the bottom right.
        string MovedCoordinate(string number, int index) => index % 4 == 2 ? move.Beside(number, leader) : number;
    }

    private static string MovedLink(string xml, FormulaRole role, SheetMove move) =>
        SecurityElement.Escape(move.Formula(WebUtility.HtmlDecode(xml), role));

    [GeneratedRegex(@"<(\w+:)?shape\s[^<>]*(?<!/)>.*?</(\w+:)?shape>", RegexOptions.Singleline)]
    private static partial Regex Shape();

    [GeneratedRegex(
        @"(?<tag><(\w+:)?(?<name>Row|Column|Anchor|FmlaLink|FmlaRange|FmlaGroup|FmlaTxbx|FmlaPict)>)(?<value>[^<]*)")]
    private static partial Regex Setting();
}
