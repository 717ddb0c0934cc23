using System.Text.RegularExpressions;
using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Xlsx;
using Rowcast.Writing.Office.Xlsx;

namespace Rowcast.Templates.Xlsx;

/// <summary>
/// The text of a workbook's cells, which is either in the cell or among the shared strings, and of its pages' headers
/// and footers.
/// </summary>
internal sealed partial class WorkbookText
{
    public const int MaxHeaderLength = 255;

    private readonly TemplatePackage _package;
    private readonly XElement? _list;
    private readonly XElement[] _shared;

    /// <summary>Each is put together once, however many cells use it.</summary>
    private readonly string?[] _sharedTexts;

    public WorkbookText(TemplatePackage package, string workbookPart)
    {
        _package = package;
        _list = Relationships.Of(package, workbookPart).FirstOrDefault(link => link.Kind == "sharedStrings") is { } link
            ? package.Xml(link.Target).Root
            : null;
        _shared = [.. _list?.Elements(_list.Name.Namespace + "si") ?? []];
        _sharedTexts = new string?[_shared.Length];
    }

    public static IEnumerable<XElement> HeaderLines(Worksheet sheet) => sheet.Root.Elements()
        .Where(child => child != sheet.Data).DescendantsAndSelf(sheet.Main + "headerFooter").Elements();

    /// <summary>A space must end the code for a type size if a placeholder may put a digit after it.</summary>
    public static string SpacedAfterSize(string line) => SizeBeforeBracket().Replace(line, "$0 ");

    public static string HeaderTooLong(int length) =>
        $"a page's header or footer would have {length} characters, and xlsx holds {MaxHeaderLength}; "
        + "shorten it or the comment";

    /// <summary>What a cell of the template holds; for a number or date, its stored spelling.</summary>
    public string Of(XElement cell)
    {
        string value = cell.Element(cell.Name.Namespace + "v")?.Value ?? "";
        if (cell.Attribute("t")?.Value == "s" && int.TryParse(value, out int index))
        {
            return index >= 0 && index < _shared.Length
                ? _sharedTexts[index] ??= TextOf(_shared[index])
                : throw _package.Damaged("a cell names a text that the workbook lacks");
        }

        return cell.Element(cell.Name.Namespace + "is") is { } item ? TextOf(item) : CharacterCodes.Decode(value);
    }

    /// <summary>Puts text in a cell that has no value.</summary>
    public void Set(XElement cell, string text)
    {
        XNamespace main = cell.Name.Namespace;
        var run = new XElement(main + "t");
        SetRun(run, CharacterCodes.Encode(text));
        cell.SetAttributeValue("t", "inlineStr");
        cell.ReplaceNodes(new XElement(main + "is", run));
    }

    /// <summary>
    /// Replaces placeholders in the shared strings, and drops the count of their uses, which is optional and no longer
    /// holds.
    /// </summary>
    public void ReplaceInShared(Placeholders placeholders)
    {
        Array.ForEach(_shared, item => Replace(item, placeholders));
        Array.Clear(_sharedTexts);
        _list?.Attributes().Where(attribute => attribute.Name == "count" || attribute.Name == "uniqueCount").Remove();
    }

    /// <summary>
    /// Replaces placeholders in a sheet's headers and footers, and in the text that these of its rows hold themselves.
    /// </summary>
    public void ReplaceIn(Worksheet sheet, IEnumerable<SheetRow> rows, Placeholders placeholders)
    {
        foreach (XElement item in rows.SelectMany(row => row.Cells.Values).Elements(sheet.Main + "is"))
        {
            Replace(item, placeholders);
        }

        foreach (XElement line in HeaderLines(sheet))
        {
            string spaced = SpacedAfterSize(line.Value);
            string text = placeholders.Replace(
                spaced, value => CharacterCodes.Encode(value).Replace("&", "&&", StringComparison.Ordinal));
            if (text != spaced)
            {
                line.Value = text.Length <= MaxHeaderLength ? text : throw sheet.Fault(HeaderTooLong(text.Length));
            }
        }
    }

    /// <summary>Phonetic guides are left out.</summary>
    private static XElement[] RunsOf(XElement item) =>
        [.. item.Descendants(item.Name.Namespace + "t").Where(run => run.Parent!.Name.LocalName != "rPh")];

    private static string TextOf(XElement item) =>
        CharacterCodes.Decode(string.Concat(RunsOf(item).Select(run => run.Value)));

    [GeneratedRegex(@"(?<=(^|[^&])(&&)*)&[0-9]+(?=\[|\{\{)")]
    private static partial Regex SizeBeforeBracket();

    private void Replace(XElement item, Placeholders placeholders)
    {
        XElement[] runs = RunsOf(item);
        string[] texts = [.. runs.Select(run => run.Value)];
        if (placeholders.Replace(texts, CharacterCodes.Encode))
        {
            RequireLength(texts.Sum(text => text.Length));
            item.Elements(item.Name.Namespace + "rPh").Remove();
            foreach ((XElement run, string text) in runs.Zip(texts))
            {
                SetRun(run, text);
            }
        }
    }

    private void SetRun(XElement run, string text)
    {
        RequireLength(text.Length);
        run.Value = text;
        run.SetAttributeValue(XNamespace.Xml + "space", "preserve");
    }

    private void RequireLength(int length)
    {
        if (length > XlsxCells.MaxTextLength)
        {
            throw _package.Fault(FormattableString.Invariant(
                $"a cell would have {length:N0} characters, and xlsx holds {XlsxCells.MaxTextLength:N0}")
                + "; shorten the comment or the column's name");
        }
    }
}
