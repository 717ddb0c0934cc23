using System.Globalization;
using System.Xml;

namespace Rowcast.Validation;

/// <summary>
/// Gives the parser the external entities and DTDs that the options allow, and empty text for the others.
/// </summary>
internal sealed class EntityResolver(
    Input document, Prolog prolog, ValidationOptions options, Schemas schemas, Leniency leniency) : XmlResolver
{
    /// <summary>What a document that names no external subset is made to name.</summary>
    public const string AddedSubset = "rowcast:subset";

    /// <summary>
    /// The parser knows each by a made-up address that holds its index here, so that it never has a real one to open.
    /// </summary>
    private readonly List<Request> _requests = [];
    private readonly Dictionary<(string, string), Uri> _addresses = [];
    private readonly List<ParserText> _opened = [];
    private readonly Dictionary<string, ModelSize> _parameterEntities = [];
    private bool _hasAssumed;

    /// <summary>The addresses that were not read, each with the reason.</summary>
    public OrderedDictionary<string, string> Unread { get; } = [];

    /// <summary>Why the last entity could not be given. The parser hides the exception that says so.</summary>
    public Finding? Fault { get; private set; }

    public bool HasExternalDeclarations { get; private set; }

    public bool IsPastDoctype { get; set; }

    /// <summary>The file that the parser means by an address that it reports.</summary>
    public string FileOf(string? address) => RequestOf(address) is { } request ? request.File : document.Name;

    public override bool SupportsType(Uri absoluteUri, Type? type) => type == typeof(TextReader);

    public override Uri ResolveUri(Uri? baseUri, string? relativeUri)
    {
        // The parser asks again about an address of ours when it wants it as a base.
        if (baseUri is null && RequestOf(relativeUri) is not null)
        {
            return new Uri(relativeUri!);
        }

        string address = leniency.Names?.Restore(relativeUri ?? "") ?? relativeUri ?? "", beside =
            FileOf(baseUri?.OriginalString);
        if (!_addresses.TryGetValue((address, beside), out Uri? uri))
        {
            bool isSubset =
                !IsPastDoctype && beside == document.Name && (address == AddedSubset || address == prolog.SystemId);
            string? path = isSubset && schemas.Dtd is { } given
                ? given.Name
                : address == AddedSubset ? null : LocalFiles.PathOf(address, beside);
            _addresses.Add(
                (address, beside),
                uri = new Uri(string.Create(CultureInfo.InvariantCulture, $"entity:{_requests.Count}")));
            bool isFromSchema = schemas.Dtd is { IsOnDisk: true }
                && RequestOf(baseUri?.OriginalString) is { IsSubset: true } or { IsFromSchema: true };
            _requests.Add(new Request(address, path, isSubset, isFromSchema));
        }

        return uri;
    }

    public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn)
    {
        Request request = RequestOf(absoluteUri.OriginalString)!;
        Fault = null;

        // The parser offers a public identifier first, and goes on to the address if that fails.
        if (!request.IsSubset && (request.Address == prolog.PublicId || request.Address is ['-' or '+', '/', '/', ..]
            || request.Address.StartsWith("ISO ", StringComparison.Ordinal)))
        {
            throw new XmlException();
        }

        try
        {
            ParserText text = Open(request);
            _opened.Add(text);
            text.Models = IsPastDoctype ? null : ModelsOf(request.File);
            HasExternalDeclarations |= !IsPastDoctype;
            if (text.Prolog.Fault is (string message, int offset))
            {
                (int line, int position) = text.Prolog.PlaceOf(offset);
                Fault = new Finding("malformed-xml", message, request.File, line, position);
                throw new XmlException();
            }

            // The external subset comes last, so these never take the place of a real declaration.
            if (request.IsSubset && !_hasAssumed && leniency.AssumedEntities is { } assumed)
            {
                text.Ending = string.Concat(assumed.Select(name => $"<!ENTITY {name} ''>"));
                _hasAssumed = true;
            }

            return text;
        }
        catch (RowcastException unreadable)
        {
            throw Refusal($"it names {unreadable.Diagnostic.File}, which {unreadable.Diagnostic.Message}");
        }
    }

    /// <summary>What to throw to end the check for want of a file.</summary>
    public XmlException Refusal(string message)
    {
        Fault = new Finding("unreadable-entity", message, document.Name, 0, 0);
        return new XmlException();
    }

    /// <summary>Null unless the parser validates, since only then does it compile content models.</summary>
    public DtdModels? ModelsOf(string file)
    {
        return options.Dtd || schemas.Dtd is not null || leniency.ParsesAsForValidity
            ? new DtdModels(_parameterEntities, Refuse)
            : null;

        XmlException Refuse(string excess)
        {
            Fault = new Finding("too-deep", $"a content model of the DTD {excess}", file, 0, 0);
            return new XmlException();
        }
    }

    public void CloseAll() => _opened.ForEach(text => text.Dispose());

    private ParserText Open(Request request)
    {
        bool isAllowed = options.LoadExternal || request.IsFromSchema || (request.IsSubset && options.Dtd);
        Stream bytes = Stream.Null;
        if (request.IsSubset && schemas.Dtd is { } given)
        {
            bytes = new MemoryStream(given.Bytes);
        }
        else if (request.Path is not null && isAllowed)
        {
            bytes = LocalFiles.Open(request.Path);
        }
        else if (request.Address != AddedSubset)
        {
            Unread.TryAdd(
                request.Address, request.Path is null ? "the network is never used" : "--load-external allows that");
        }

        return new ParserText(bytes, request.File, leniency.Names, isEntity: true) { Owned = bytes };
    }

    private Request? RequestOf(string? address) =>
        address?.Split(':') is ["entity", string number]
            && int.TryParse(number, CultureInfo.InvariantCulture, out int index)
            ? _requests.ElementAtOrDefault(index)
            : null;

    private sealed record Request(string Address, string? Path, bool IsSubset, bool IsFromSchema)
    {
        public string File => Path ?? Address;
    }
}
