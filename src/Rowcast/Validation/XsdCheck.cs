using System.Xml;
using System.Xml.Schema;
using Rowcast.Reporting;

namespace Rowcast.Validation;

/// <summary>
/// Validates the parser's nodes against an XSD. It drives the validator itself, rather than through a validating
/// reader, so that swapped names are restored first, an undeclared root is an error, and each fault is known with its
/// value and its element.
/// </summary>
internal sealed class XsdCheck
{
    private readonly XmlSchemaSet _schemas;
    private readonly XmlSchemaValidator _validator;
    private readonly XmlReader _reader;
    private readonly IXmlLineInfo _place;
    private readonly OpenElements _open;
    private readonly NameSwap? _names;
    private readonly Action<Finding> _report;
    private readonly XmlSchemaInfo _info = new();
    private readonly XsdShortcut _shortcut;
    private readonly Func<string> _readText;
    private readonly List<XmlSchemaException> _faults = [];

    /// <summary>The text of the element that started last.</summary>
    private string _value = "";

    /// <summary>White space after a child can be no part of a value, so the validator is spared it.</summary>
    private bool _isAfterChild;

    public XsdCheck(
        XmlSchemaSet schemas,
        XmlReader reader,
        OpenElements open,
        NameSwap? names,
        IXmlLineInfo? keyPlaces,
        Action<Finding> report)
    {
        (_schemas, _reader, _place, _open, _names, _report) =
            (schemas, reader, (IXmlLineInfo)reader, open, names, report);
        _readText = ReadText;
        _validator = new XmlSchemaValidator(
            reader.NameTable,
            schemas,
            (IXmlNamespaceResolver)reader,
            XmlSchemaValidationFlags.ProcessIdentityConstraints)
        {
            LineInfoProvider = keyPlaces ?? _place,
            XmlResolver = null,
        };
        _validator.ValidationEventHandler += (_, fault) => _faults.Add(fault.Exception);
        _validator.Initialize();
        _shortcut = new XsdShortcut(_validator, schemas, reader.NameTable);
    }

    public void StartElement()
    {
        bool hasAttributes = _reader.HasAttributes;
        string name = Name(_reader.LocalName), space = Name(_reader.NamespaceURI);
        (_value, _isAfterChild) = ("", false);
        if (hasAttributes || !_shortcut.TryStart(name, space))
        {
            ValidateStart(name, space, hasAttributes);
        }
    }

    public void Other(XmlNodeType node)
    {
        bool isWhiteSpace = node is XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace;
        if ((isWhiteSpace ? _isAfterChild || _open.Count == 0 : node is not (XmlNodeType.Text or XmlNodeType.CDATA))
            || _shortcut.TryText(isWhiteSpace, _readText))
        {
            return;
        }

        _shortcut.CatchUp();
        if (isWhiteSpace)
        {
            _validator.ValidateWhitespace(ReadText());
        }
        else
        {
            _validator.ValidateText(ReadText());
        }

        if (!Drain(null, null))
        {
            _shortcut.GiveUp();
        }
    }

    public void EndElement()
    {
        _isAfterChild = true;
        if (!_shortcut.TryEnd())
        {
            _shortcut.CatchUp();
            _validator.ValidateEndElement(_info);
            _shortcut.Ended(isAccepted: DrainValue(_value, isAttribute: false));
        }
    }

    public void EndDocument()
    {
        _validator.EndValidation();
        Drain(null, null);
    }

    private void ValidateStart(string name, string space, bool hasAttributes)
    {
        _shortcut.CatchUp();
        string? nil = hasAttributes ? Instance("nil") : null;
        _validator.ValidateElement(name, space, _info, hasAttributes ? Instance("type") : null, nil, null, null);
        (XmlSchemaElement? declared, XmlSchemaType? type) = (_info.SchemaElement, _info.SchemaType);
        if (_open.Count == 1 && type is null)
        {
            _faults.Clear();
            Report(SchemaWords.OfUndeclaredRoot(name, space, _schemas), isOfValue: false, attribute: null);
        }

        bool isAccepted = Drain(null, null);
        for (bool more = hasAttributes && _reader.MoveToFirstAttribute(); more; more = _reader.MoveToNextAttribute())
        {
            string value = Restore(_reader.Value);

            // For a namespace declaration, the validator leaves the last type standing.
            _info.SchemaType = null;
            _validator.ValidateAttribute(Name(_reader.LocalName), Name(_reader.NamespaceURI), value, _info);
            isAccepted &= DrainValue(value, isAttribute: true);
        }

        if (hasAttributes)
        {
            _reader.MoveToElement();
        }

        _validator.ValidateEndOfAttributes(null);
        isAccepted &= Drain(null, null);
        _shortcut.Started(name, space, declared, nil is null ? type : null, hasAttributes, isAccepted);
    }

    private string ReadText()
    {
        const int LongestShown = 1000;
        string text = Restore(_reader.Value);
        _value = _value.Length < LongestShown ? _value + text : _value;
        return text;
    }

    private string? Instance(string attribute) =>
        _reader.GetAttribute(attribute, XmlSchema.InstanceNamespace) is { } value ? Restore(value) : null;

    private string Restore(string text) => _names?.Restore(text) ?? text;

    /// <summary>The validator compares names by reference.</summary>
    private string Name(string text) => _names is null ? text : _reader.NameTable.Add(_names.Restore(text));

    /// <summary>
    /// Like <see cref="Drain"/>, after the validator has judged an attribute or the end of an element.
    /// </summary>
    private bool DrainValue(string value, bool isAttribute)
    {
        if (_faults.Count == 0 && XsdSpellings.AreStandard(_info.SchemaType?.Datatype, value))
        {
            return true;
        }

        string? attribute = isAttribute ? Restore(_reader.Name) : null;
        if (Drain(value, attribute))
        {
            Report(
                $"{VisibleText.Quote(value)} is not {SchemaWords.Kind(_info.SchemaType)}", isOfValue: true, attribute);
        }

        return false;
    }

    /// <summary>Reports what the validator has found since it was last asked. True if that is nothing.</summary>
    private bool Drain(string? value, string? attribute)
    {
        if (_faults.Count == 0)
        {
            return true;
        }

        ReportFaults(value, attribute);
        return false;
    }

    private void ReportFaults(string? value, string? attribute)
    {
        foreach (XmlSchemaException fault in _faults)
        {
            if (value is not null
                && fault.Message.Contains("is invalid according to its datatype", StringComparison.Ordinal))
            {
                Report(
                    $"{VisibleText.Quote(value)} {SchemaWords.OfValue(fault, _info.SchemaType)}",
                    isOfValue: true,
                    attribute);
            }
            else if (SchemaWords.OfKey(fault.Message) is { } ofKey)
            {
                _report(
                    new Finding("invalid-key", ofKey, "", fault.LineNumber, fault.LinePosition)
                    {
                        IsValidity = true,
                        IsOfValue = true,
                    });
            }
            else
            {
                bool isOfValue = fault.Message.Contains("fixed value", StringComparison.Ordinal);
                Report(SchemaWords.OfStructure(fault.Message), isOfValue, attribute);
            }
        }

        _faults.Clear();
    }

    /// <summary>A value's fault points at its element's start tag, and others at where the parser is.</summary>
    private void Report(string message, bool isOfValue, string? attribute)
    {
        int depth = _open.Count - 1;
        (int line, int position) = isOfValue && attribute is null
            ? (_open[depth].Line, _open[depth].Position)
            : (_place.LineNumber, _place.LinePosition);
        _report(new Finding(isOfValue ? "invalid-value" : "invalid", message, "", line, position)
        {
            IsValidity = true,
            IsOfValue = isOfValue,
            Depth = depth,
            Attribute = attribute,
            Node = depth < 0 ? null : _open.Describe(depth, attribute),
        });
    }
}
