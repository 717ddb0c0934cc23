using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Docx;

namespace Rowcast.Templates.Docx;

/// <summary>
/// A field: one <c>fldSimple</c>, or the runs between a <c>fldChar</c> that begins and one that ends.
/// </summary>
internal sealed class WordField(XElement start)
{
    private readonly List<XElement> _code = [], _result = [];
    private readonly List<WordField> _inner = [];
    private XElement? _separator, _end;
    private bool _isInCode;

    public XElement Start => start;

    /// <summary>Whether its code is partly the result of other fields.</summary>
    public bool IsComposed { get; private set; }

    /// <summary>Whether one of those is a merge field.</summary>
    public bool HasMergeField => _inner.Exists(inner => inner.Kind == "MERGEFIELD" || inner.HasMergeField);

    public string Code => (start.Get("instr") ?? string.Concat(_code.Select(piece => piece.Value))).Trim();

    public bool IsFormula => Code.StartsWith('=');

    public string[] Words => Code.Split(" =()+-*/,;<>".ToCharArray(), StringSplitOptions.RemoveEmptyEntries);

    public string Kind => IsFormula ? "=" : Words.FirstOrDefault()?.ToUpperInvariant() ?? "";

    public static List<WordField> In(XElement container)
    {
        List<WordField> fields = [];
        var open = new Stack<WordField>();
        foreach (XElement part in container.All("fldSimple", "fldChar", "instrText", "t"))
        {
            open.TryPeek(out WordField? current);
            switch (part.Get("fldCharType") ?? part.Name.LocalName)
            {
                case "fldSimple":
                    fields.Add(new WordField(part));
                    fields[^1]._result.AddRange(part.All("t"));
                    break;
                case "begin":
                    current?.IsComposed |= current._separator is null;
                    fields.Add(new WordField(part));
                    fields[^1]._isInCode = current is { _separator: null };
                    current?._inner.Add(fields[^1]);
                    open.Push(fields[^1]);
                    break;
                case "instrText" when current is { _separator: null }:
                    current._code.Add(part);
                    break;
                case "separate":
                    current?._separator = part;
                    break;
                case "t":
                    current?._result.Add(part);
                    break;
                case "end" when current is not null:
                    open.Pop()._end = part;
                    break;
            }
        }

        return fields;
    }

    public void SetCode(string code)
    {
        if (start.Is("fldSimple"))
        {
            start.Set("instr", code);
            return;
        }

        _code.Skip(1).Remove();
        _code.RemoveRange(1, _code.Count - 1);
        _code[0].Value = code;
    }

    public void SetResult(string text)
    {
        XNamespace w = start.Name.Namespace;
        IEnumerable<XElement> shown = WordText.Spell(w, text);
        if (_result.Count > 0)
        {
            _result[0].AddBeforeSelf(shown);
            _result.Remove();
        }
        else if (start.Is("fldSimple"))
        {
            start.Add(new XElement(w + "r", shown));
        }
        else
        {
            _end?.AddBeforeSelf(
                _separator is null ? new XElement(w + "fldChar", new XAttribute(w + "fldCharType", "separate")) : null,
                shown);
        }
    }

    /// <summary>Puts plain text in the field's place, formatted as its result was.</summary>
    public void ReplaceWith(string text)
    {
        XNamespace w = start.Name.Namespace;
        XElement? format = (_result.FirstOrDefault() ?? _code.FirstOrDefault())?.Parent?.Child("rPr");
        var run = new XElement(w + "r", format, WordText.Spell(w, text));
        if (_isInCode)
        {
            run.Elements(w + "t").ToList().ForEach(piece => piece.Name = w + "instrText");
        }

        if (start.Is("fldSimple"))
        {
            start.ReplaceWith(run);
            return;
        }

        // Text may stand before the field in the run in which it starts, and after it too.
        XElement[] own = [.. ((XElement?[])[start, _separator, _end, .. _code, .. _result]).OfType<XElement>()];
        XElement home = start.Parent!;
        XElement[] runs = [.. own.Select(piece => piece.Parent).OfType<XElement>()];
        XElement[] following = [.. start.ElementsAfterSelf().Except(own)];
        following.Concat(own).Remove();
        home.AddAfterSelf(run, following is [] ? null : new XElement(w + "r", home.Child("rPr"), following));
        runs.Distinct().Where(emptied => emptied.Elements().All(child => child.Is("rPr"))).Remove();
    }

    /// <summary>Has Word work the field out again when it opens the document.</summary>
    public void MarkOutOfDate()
    {
        start.Set("dirty", "true");
        start.Set("fldLock", null);
    }
}
