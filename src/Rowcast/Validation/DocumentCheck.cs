using System.Xml;
using System.Xml.Schema;
using Rowcast.Reporting;
using Rowcast.Xml;

namespace Rowcast.Validation;

/// <summary>
/// One pass of the parser over one document, a node at a time, with what the parser leaves unchecked.
/// </summary>
internal sealed class DocumentCheck(
    Input document, ValidationOptions options, Schemas schemas, Leniency leniency, Action<Finding> report)
    : IDisposable
{
    private readonly OpenElements _open = new();
    private ParserText _text = null!;
    private EntityResolver _resolver = null!;
    private XmlReader _reader = null!;
    private IXmlLineInfo _place = null!;
    private XsdCheck? _xsd;
    private bool _hasParameterEntities;

    /// <summary>Called with the depth of each element, before its start is validated.</summary>
    public Action<int>? OnElement { get; init; }

    /// <summary>Stands in for the parser's places in what an XSD's keys remember.</summary>
    public IXmlLineInfo? KeyPlaces { get; init; }

    /// <summary>Whether the node that the parser has just read is a start tag.</summary>
    public bool IsAtStartTag => _reader.NodeType is XmlNodeType.Element or XmlNodeType.Attribute;

    /// <summary>The number of open elements.</summary>
    public int Depth => _open.Count;

    public bool LeftUnread => _resolver.Unread.Count > 0;

    /// <summary>
    /// Whether an undeclared entity is only a fault of validity, as it is when declarations could lie outside the
    /// document.
    /// </summary>
    public bool MayLackDeclarations =>
        !UsesDtd && !_text.Prolog.IsStandalone && (_resolver.HasExternalDeclarations || _hasParameterEntities);

    public IEnumerable<Diagnostic> Warnings =>
    [
        .. _text.Prolog.LaterVersion is { } version
            ?
            [
                new Diagnostic(
                    "xml-version", $"the version is {version}, and it is checked as XML 1.0", document.Name, 1),
            ]
            : (Diagnostic[])[],
        .. _resolver.Unread.Take(WarningLog.ShownPerCode)
        .Select(
            entity => new Diagnostic(
                "unread-entity", $"{VisibleText.Quote(entity.Key)} was left unread; {entity.Value}", document.Name)),
        .. leniency.AssumedEntities is null ? (Diagnostic[])[] : [new Diagnostic(
            "undeclared-entity",
            "it uses entities that nothing that was read declares, so their text is unchecked",
            document.Name)],
    ];

    private bool UsesDtd => options.Dtd || schemas.Dtd is not null;

    /// <summary>
    /// Checks the whole document, or until told to stop. Returns the parser's own complaint, if that is what ended it.
    /// </summary>
    public XmlException? Run(Stream bytes, Func<bool> hasEnough, CancellationToken cancellation)
    {
        try
        {
            for (bool goesOn = Start(bytes); goesOn && !hasEnough(); cancellation.ThrowIfCancellationRequested())
            {
                // Asking after every node would cost a tenth of the time. Errors are few, so a few too many are
                // harmless.
                for (int node = 0; node < 64 && goesOn; node++)
                {
                    goesOn = Step();
                }
            }

            return null;
        }
        catch (XmlException fault)
        {
            Report(Describe(fault));
            return fault;
        }
        catch (IOException cause)
        {
            throw FileFaults.Describe(cause, document.Name, "read");
        }
        catch (OutOfMemoryException)
        {
            // The parser holds a whole tag, and no string is longer than about a thousand million characters.
            throw TooLongToHold();
        }
    }

    private RowcastException TooLongToHold()
    {
        // Even the message needs memory, so the parser's is given back first.
        int line = _place?.LineNumber ?? 0;
        (_reader, _place, _xsd) = (null!, null!, null);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return RowcastException.InFile(
            "record-too-large", "a tag or value here is too long to be held in memory", document.Name, line);
    }

    /// <summary>False if a fault has ended the check already.</summary>
    public bool Start(Stream bytes)
    {
        _text = new ParserText(bytes, document.Name, leniency.Names, isEntity: false);
        Prolog prolog = _text.Prolog;
        if (schemas.Dtd is not null || leniency.AssumedEntities is not null)
        {
            prolog.RequireExternalSubset(EntityResolver.AddedSubset, addsDoctype: schemas.Dtd is not null);
        }

        _resolver = new EntityResolver(document, prolog, options, schemas, leniency);
        _text.Models = _resolver.ModelsOf(document.Name);
        XmlReaderSettings settings = SafeXml.Settings(_resolver);
        settings.IgnoreComments = !UsesDtd;
        settings.IgnoreWhitespace = !UsesDtd && schemas.Xsd is null;
        settings.ValidationType = UsesDtd || leniency.ParsesAsForValidity ? ValidationType.DTD : ValidationType.None;
        settings.ValidationEventHandler += (_, fault) => ReportDtdFault(fault.Exception);
        _reader = ParserNames.Equip(settings, equipped => XmlReader.Create(_text, equipped));
        _place = (IXmlLineInfo)_reader;
        _xsd = schemas.Xsd is null
            ? null
            : new XsdCheck(
                schemas.Xsd,
                _reader,
                _open,
                leniency.Names,
                KeyPlaces,
                finding => Report(finding with { File = CurrentFile }));
        if (prolog.Fault is (string message, int offset))
        {
            (int line, int position) = prolog.PlaceOf(offset);
            report(new Finding("malformed-xml", message, document.Name, line, position));
        }

        return prolog.Fault is null;
    }

    /// <summary>Checks the next node. False at the end, or after a fault that ends the check.</summary>
    public bool Step()
    {
        if (!_reader.Read())
        {
            _xsd?.EndDocument();
            return false;
        }

        XmlNodeType node = _reader.NodeType;
        switch (node)
        {
            case XmlNodeType.Element:
                return StartElement();
            case XmlNodeType.EndElement:
                _xsd?.EndElement();
                _open.Pop();
                return true;
            case XmlNodeType.ProcessingInstruction when _reader.Name.Contains(':'):
                return Stop("malformed-xml", "the name of a processing instruction cannot hold a colon");
            case XmlNodeType.DocumentType:
                _hasParameterEntities = _reader.Value.Contains('%');
                _resolver.IsPastDoctype = true;
                return !Prolog.DeclaresNameWithColon(_reader.Value)
                    || Stop("malformed-xml", "the name of an entity or a notation cannot hold a colon");
            default:
                _xsd?.Other(node);
                return true;
        }
    }

    public Finding Describe(XmlException fault)
    {
        if (_resolver.Fault is { } unreadable)
        {
            return unreadable;
        }

        (string code, string message) =
            XmlFaults.Explain(fault, _text.Encoding, text => leniency.Names?.Restore(text) ?? text);
        (string Name, int Line, int Position) innermost = _open.Count > 0 ? _open[_open.Count - 1] : ("", 1, 1);
        if (_open.Count > 0 && _resolver.FileOf(fault.SourceUri) == document.Name
            && fault.Message.Contains("elements are not closed", StringComparison.Ordinal))
        {
            string name = VisibleText.Shorten(innermost.Name);
            message = $"the file ends inside <{name}>, which opens on line {innermost.Line}; "
                + $"close it with </{name}>, or get the whole file";
        }

        return fault.LineNumber > 0
            ? new Finding(code, message, _resolver.FileOf(fault.SourceUri), fault.LineNumber, fault.LinePosition)
            : new Finding(code, message, document.Name, innermost.Line, innermost.Position);
    }

    public void Dispose()
    {
        _reader?.Dispose();
        _resolver?.CloseAll();
        _text?.Dispose();
    }

    private string CurrentFile => _resolver.FileOf(_reader.BaseURI);

    private bool StartElement()
    {
        if (_open.Count == Limits.Nesting)
        {
            return Stop("too-deep", XmlFaults.TooDeep);
        }

        if (_open.Count == 0 && options.Dtd && !_text.Prolog.HasDoctype)
        {
            const string Message = "there is no DOCTYPE to validate against; add one, or name a DTD with --schema";
            Report(
                new Finding("no-doctype", Message, document.Name, _place.LineNumber, _place.LinePosition)
                {
                    IsValidity = true,
                });
        }

        string name = _reader.Name;
        if (name.StartsWith("xmlns:", StringComparison.Ordinal))
        {
            return Stop("malformed-xml", "an element's name cannot have the prefix xmlns");
        }

        _open.Push(leniency.Names?.Restore(name) ?? name, _place);
        OnElement?.Invoke(_open.Count - 1);
        _xsd?.StartElement();
        if (_reader.IsEmptyElement)
        {
            _xsd?.EndElement();
            _open.Pop();
        }

        return true;
    }

    private bool Stop(string code, string message)
    {
        Report(new Finding(code, message, CurrentFile, _place.LineNumber, _place.LinePosition));
        return false;
    }

    private void ReportDtdFault(XmlSchemaException fault)
    {
        if (!UsesDtd)
        {
            return;
        }

        // Without the declarations, every element would be a fault of its own.
        if (_resolver.Unread.Keys.FirstOrDefault(address => address == _text.Prolog.SystemId) is { } unread)
        {
            throw _resolver.Refusal(
                $"its DTD is {VisibleText.Quote(unread)}, and the network is never used; "
                + $"name a local copy with --schema in place of --dtd");
        }

        if (_text.Prolog.HasDoctype || schemas.Dtd is not null)
        {
            string message = SchemaWords.OfStructure(leniency.Names?.Restore(fault.Message) ?? fault.Message);
            Report(
                new Finding("invalid", message, _resolver.FileOf(fault.SourceUri), fault.LineNumber, fault.LinePosition)
                {
                    IsValidity = true,
                    IsOfValue = _reader.NodeType == XmlNodeType.Attribute
                        && !message.EndsWith("is not allowed here", StringComparison.Ordinal),
                    Attribute = _reader.NodeType == XmlNodeType.Attribute ? _reader.Name : null,
                });
        }
    }

    private void Report(Finding finding)
    {
        (int line, int position, int length) = _text.Prolog.Inserted;
        bool isMoved =
            finding.File == document.Name && finding.Line == line && finding.Position > position && KeyPlaces is null;
        report(isMoved ? finding with { Position = Math.Max(position, finding.Position - length) } : finding);
    }
}
