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
    private XElement? _separator, _end;

    public XElement Start => start;

    /// <summary>Whether its code is partly the result of other fields.</summary>
    public bool IsComposed { get; private set; }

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

    /// <summary>Has Word work the field out again when it opens the document.</summary>
    public void MarkOutOfDate()
    {
        start.Set("dirty", "true");
        start.Set("fldLock", null);
    }
}
