using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Docx;

namespace Rowcast.Templates.Docx;

/// <summary>Reads and changes a template's text, and keeps its formatting.</summary>
internal static class WordText
{
    /// <summary>What a run may hold that is part of a sample's value.</summary>
    private static readonly string[] ValueParts =
        ["t", "tab", "br", "cr", "sym", "noBreakHyphen", "softHyphen", "fldChar", "instrText"];

    public static string Of(XElement paragraph) => string.Concat(
        paragraph.Own("t", "tab", "br", "cr", "noBreakHyphen").Where(part => part.Parent.Is("r"))
            .Select(part => part.Name.LocalName switch
            {
                "t" => part.Value.Replace('\u00A0', ' '),
                "noBreakHyphen" => "-",
                _ => " ",
            }));

    public static void ReplacePlaceholders(XElement part, Placeholders placeholders)
    {
        Array.ForEach(part.All("p"), paragraph => ReplaceIn(paragraph, placeholders));
        foreach (XAttribute watermark in part.Descendants(XName.Get("textpath", "urn:schemas-microsoft-com:vml"))
            .Attributes("string"))
        {
            if (placeholders.Replace(watermark.Value) is var value && value != watermark.Value)
            {
                watermark.Value = value;
            }
        }
    }

    public static void ReplaceIn(XElement paragraph, TextReplacer replacer)
    {
        XElement[] texts = paragraph.Own("t");
        string[] values = [.. texts.Select(text => text.Value)];
        replacer.Replace(values);
        foreach ((XElement text, string value) in texts.Zip(values).Where(pair => pair.First.Value != pair.Second))
        {
            Unbind(text.Ancestors());
            text.ReplaceWith(Spell(text.Name.Namespace, value));
        }
    }

    /// <summary>Makes a content control one of plain formatted text, and puts this in it.</summary>
    public static void FillControl(XElement control, string text)
    {
        XElement content = control.Child("sdtContent")!;
        control.Settings("date", "dropDownList", "comboBox", "text").Remove();
        Unbind([control]);
        if (!control.Parent.Is("p", "hyperlink", "smartTag", "ins") || content.All("p") is not [])
        {
            Fill(content.Child("tc") ?? content, text);
            return;
        }

        XNamespace w = control.Name.Namespace;
        XElement? format = content.All("r").FirstOrDefault()?.Child("rPr");
        content.All("r").Remove();
        content.Add(new XElement(w + "r", format, Spell(w, text)));
    }

    /// <summary>Puts text in place of a cell's, formatted as that began. Pictures, bookmarks and notes stay.</summary>
    public static void Fill(XElement cell, string text)
    {
        XNamespace w = cell.Name.Namespace;
        if (cell.All("p") is [])
        {
            cell.Add(new XElement(w + "p"));
        }

        // A link or a field would still lead to the sample, and a list or a calendar would not have the new value among
        // its choices.
        XElement[] paragraphs =
            [.. cell.All("p").Where(paragraph => paragraph.Closest("txbxContent") == cell.Closest("txbxContent"))];
        foreach (XElement link in paragraphs.SelectMany(paragraph => paragraph.Own("hyperlink", "fldSimple")))
        {
            link.Elements(w + "fldData").Remove();
            link.Unwrap();
        }

        XElement[] controls =
        [
            .. cell.Own("sdt"),
            .. cell.Ancestors().TakeWhile(outer => !outer.Is("tr", "tbl")).Where(outer => outer.Is("sdt")),
        ];
        controls.SelectMany(control => control.Settings("date", "dropDownList", "comboBox", "checkbox", "text"))
            .Remove();
        Unbind(controls);

        XElement[] written = [.. paragraphs.Where(paragraph => Of(paragraph).Trim().Length > 0)];
        XElement target = written.FirstOrDefault() ?? paragraphs[0], run = RunFor(target);
        paragraphs.SelectMany(paragraph => paragraph.Own(ValueParts)).Where(part => part.Parent.Is("r")).Remove();
        run.Add(Spell(w, text));
        foreach (XElement emptied in written.Skip(1)
            .Where(
                paragraph =>
                    paragraph.Parent == target.Parent && !paragraph.ElementsBeforeSelf().LastOrDefault().Is("tbl")))
        {
            target.Add(emptied.Elements().Where(child => !child.Is("pPr")));
            emptied.Remove();
        }

        cell.All("r").Where(other => other.Elements().All(child => child.Is("rPr"))).Remove();
    }

    /// <summary>
    /// Makes the content controls among these elements show what they hold, and neither a prompt nor a value stored
    /// elsewhere.
    /// </summary>
    public static void Unbind(IEnumerable<XElement> elements)
    {
        foreach (XElement control in elements.Where(element => element.Is("sdt")))
        {
            if (control.Settings("showingPlcHdr").Any())
            {
                control.Own("rStyle").Where(style => style.Parent?.Parent.Is("r") == true).Remove();
            }

            control.Settings("dataBinding", "showingPlcHdr").Remove();
        }
    }

    /// <summary>The elements of a run that show this text.</summary>
    public static IEnumerable<XElement> Spell(XNamespace w, string text)
    {
        int start = 0;
        foreach (string piece in text.Split('\t', '\n'))
        {
            if (start > 0)
            {
                yield return new XElement(w + (text[start - 1] == '\t' ? "tab" : "br"));
            }

            yield return new XElement(w + "t", new XAttribute(XNamespace.Xml + "space", "preserve"), piece);
            start += piece.Length + 1;
        }
    }

    /// <summary>An empty paragraph keeps its formatting on its mark, which is what typing there would get.</summary>
    private static XElement RunFor(XElement paragraph)
    {
        XElement[] runs = paragraph.Own("r");
        if ((runs.FirstOrDefault(run => !string.IsNullOrWhiteSpace(run.Child("t")?.Value))
            ?? runs.FirstOrDefault(run => run.Child("rPr") is { HasElements: true }
                && run.Elements().All(child => child.Is("rPr", "t")))) is { } sample)
        {
            return sample;
        }

        XNamespace w = paragraph.Name.Namespace;
        IEnumerable<XElement>? format = paragraph.Child("pPr")?.Child("rPr")?.Elements()
            .Where(part => !part.Is("ins", "del", "moveFrom", "moveTo", "rPrChange"));
        var added = new XElement(w + "r", format is null ? null : new XElement(w + "rPr", format));
        paragraph.Add(added);
        return added;
    }
}
