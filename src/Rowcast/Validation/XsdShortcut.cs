using System.Xml;
using System.Xml.Schema;
using Rowcast.Reporting;

namespace Rowcast.Validation;

/// <summary>
/// Spares the validator the elements that repeat a structure which it has accepted, as most of a large document does.
/// Only their values are checked. At anything new or wrong, <see cref="CatchUp"/> tells the validator what it has
/// missed, so every fault is still its own.
/// </summary>
internal sealed class XsdShortcut(XmlSchemaValidator validator, XmlSchemaSet schemas, XmlNameTable names)
{
    /// <summary>Bounds the memory that a document of endless variety takes.</summary>
    private const int MostRuns = 50_000;

    private readonly Dictionary<XmlSchemaType, ElementContent?> _contents = [];
    private readonly Stack<AcceptedChildren> _missed = new();
    private readonly XmlSchemaInfo _ignored = new();

    /// <summary>The document, and then each open element.</summary>
    private readonly Open[] _open = new Open[Limits.Nesting + 1];
    private int _depth;

    /// <summary>The depth of the innermost open element whose start the validator has seen.</summary>
    private int _toldDepth;

    /// <summary>The value of an element that it has not seen.</summary>
    private string? _value;
    private int _runs;

    /// <summary>For an element without attributes. False if it is for the validator.</summary>
    public bool TryStart(string name, string space)
    {
        ref Open parent = ref _open[_depth];
        if (parent.Children?.FollowedBy(name, space) is not { Content: { } content } children)
        {
            return false;
        }

        parent.Children = children;
        _open[++_depth] = new Open(content, isUnderKeys: false);
        _value = null;
        return true;
    }

    /// <summary>Learns from a start tag that the validator has judged.</summary>
    public void Started(
        string name, string space, XmlSchemaElement? declared, XmlSchemaType? type, bool hasAttributes, bool isAccepted)
    {
        ref Open parent = ref _open[_depth];
        declared = declared is { RefName.IsEmpty: false }
            ? schemas.GlobalElements[declared.RefName] as XmlSchemaElement
            : declared;
        bool isUnderKeys = parent.IsUnderKeys || declared is { Constraints.Count: > 0 };
        ElementContent? content =
            isAccepted && !isUnderKeys && declared is { FixedValue: null, DefaultValue: null } && type is not null
                ? ContentOf(type)
                : null;
        parent.Told =
            parent.Children = isAccepted && parent.Children is { } before ? Extend(before, name, space) : null;
        if (!hasAttributes && parent.Children is { } children)
        {
            children.Content = content;
        }

        _open[_toldDepth = ++_depth] = new Open(content, isUnderKeys);
    }

    /// <summary>False if the text or white space is for the validator.</summary>
    public bool TryText(bool isWhiteSpace, Func<string> read)
    {
        ElementContent? content = _open[_depth].Content;
        if (content?.Value is null)
        {
            return content is not null && (isWhiteSpace || content.IsAnyText);
        }

        if (_depth == _toldDepth || _value is not null)
        {
            return false;
        }

        _value = read();
        return true;
    }

    /// <summary>False if the element's end is for the validator.</summary>
    public bool TryEnd()
    {
        ref Open element = ref _open[_depth];
        if (_depth > _toldDepth)
        {
            if (!(element.Children?.IsComplete ?? element.Content!.Accepts(_value ?? "", names)))
            {
                return false;
            }
        }
        else if (element.Children is { IsComplete: true })
        {
            validator.SkipToEndElement(_ignored);
            _toldDepth--;
        }
        else
        {
            return false;
        }

        _value = null;
        _depth--;
        return true;
    }

    /// <summary>Learns from an end tag that the validator has judged.</summary>
    public void Ended(bool isAccepted)
    {
        if (isAccepted && _open[_depth].Children is { } children)
        {
            children.IsComplete = true;
        }

        _toldDepth = --_depth;
    }

    /// <summary>Leaves the rest of the open element to the validator, whose state after a fault is its own.</summary>
    public void GiveUp() => _open[_depth] = new Open(null, _open[_depth].IsUnderKeys);

    /// <summary>
    /// Brings the validator to where the parser is. Children that have ended are only named, as what they held was
    /// sound.
    /// </summary>
    public void CatchUp()
    {
        for (; _toldDepth < _depth; _toldDepth++)
        {
            Tell(ref _open[_toldDepth], isLastOpen: true);
        }

        Tell(ref _open[_depth], isLastOpen: false);
        if (_value is not null)
        {
            validator.ValidateText(_value);
            _value = null;
        }
    }

    private void Tell(ref Open element, bool isLastOpen)
    {
        for (AcceptedChildren? run = element.Children; run is not null && run != element.Told; run = run.Before)
        {
            _missed.Push(run);
        }

        element.Told = element.Children;
        while (_missed.TryPop(out AcceptedChildren? run))
        {
            validator.ValidateElement(run.Name, run.Space, _ignored);
            if (isLastOpen && _missed.Count == 0)
            {
                validator.ValidateEndOfAttributes(null);
            }
            else
            {
                validator.SkipToEndElement(_ignored);
            }
        }
    }

    private AcceptedChildren? Extend(AcceptedChildren run, string name, string space)
    {
        AcceptedChildren? longer = run.FollowedBy(name, space);
        if (longer is null && run.CanGrow && _runs < MostRuns)
        {
            _runs++;
            longer = run.Grow(name, space);
        }

        return longer;
    }

    private ElementContent? ContentOf(XmlSchemaType type) =>
        _contents.TryGetValue(type, out ElementContent? known) ? known : _contents[type] = ElementContent.Of(type);

    private struct Open(ElementContent? content, bool isUnderKeys)
    {
        /// <summary>Null if only the validator can judge the element.</summary>
        public readonly ElementContent? Content = content;

        /// <summary>A key could be made of anything inside.</summary>
        public readonly bool IsUnderKeys = isUnderKeys;

        /// <summary>The children so far, while they are a run that is known.</summary>
        public AcceptedChildren? Children = content?.NoChildren;

        /// <summary>Those of them that the validator has seen.</summary>
        public AcceptedChildren? Told = content?.NoChildren;
    }
}
