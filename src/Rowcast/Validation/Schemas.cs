using System.Globalization;
using System.Xml;
using System.Xml.Schema;
using Rowcast.Reporting;
using Rowcast.Xml;

namespace Rowcast.Validation;

/// <summary>A schema's file, held so that a message can show its line.</summary>
internal sealed record SchemaFile(string Name, byte[] Bytes, bool IsOnDisk);

/// <summary>
/// The schemas that the user named, read and compiled. A fault in one is an exception at its own line.
/// </summary>
internal sealed class Schemas : XmlResolver
{
    private const string XmlNamespace = "http://www.w3.org/XML/1998/namespace";

    private readonly List<SchemaFile> _files = [];
    private readonly Dictionary<SchemaFile, XmlSchema> _read = [];
    private readonly List<Finding> _faults = [];
    private readonly List<Diagnostic> _warnings = [];

    public Schemas(IReadOnlyList<Input> inputs)
    {
        _files.AddRange(
            inputs.Select(input => new SchemaFile(input.Name, input.ReadAll(Limits.SchemaSize), input.IsFile)));
        SchemaFile[] dtds = [.. _files.Where(IsDtd)], xsds = [.. _files.Except(dtds)];
        Dtd = dtds.Length <= 1
            ? dtds.FirstOrDefault()
            : throw RowcastException.Usage("--schema takes only one DTD; have it include the others");
        if (xsds.Length == 0)
        {
            return;
        }

        Xsd = new XmlSchemaSet { XmlResolver = this };
        Xsd.ValidationEventHandler += Note;
        XmlSchema[] named = [.. xsds.Select(Read)];
        if (new XsdModels(_read.Values).FindExcess() is (XmlSchemaObject place, string excess))
        {
            throw RowcastException.InFile(
                "schema",
                $"this definition, with those that it refers to, {excess}",
                (FileAt(place.SourceUri) ?? xsds[0]).Name,
                place.LineNumber);
        }

        foreach (XmlSchema schema in named)
        {
            ThrowIfFaulty();
            Xsd.Add(schema);
        }

        ThrowIfFaulty();
        Xsd.Compile();
        ThrowIfFaulty();
    }

    public XmlSchemaSet? Xsd { get; }

    public SchemaFile? Dtd { get; }

    public IReadOnlyList<Diagnostic> Warnings => _warnings;

    /// <summary>A file that a fault is in, to show the line from.</summary>
    public Input Reopen(string name) =>
        _files.Find(file => file.Name == name) is { } held
            ? Input.FromStream(new MemoryStream(held.Bytes), name)
            : Input.FromFile(name);

    /// <summary>Locations have been replaced by made-up addresses that hold a file's index.</summary>
    public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new(relativeUri!);

    public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn) =>
        _read[FileAt(absoluteUri.OriginalString)!];

    private static bool IsDtd(SchemaFile file)
    {
        using var text = new ParserText(new MemoryStream(file.Bytes), file.Name, null, isEntity: true);
        string start = text.Prolog.Text;
        return text.Prolog is { HasDoctype: false, HasElement: false }
            && (start.Contains("<!ELEMENT", StringComparison.Ordinal)
                || start.Contains("<!ENTITY", StringComparison.Ordinal)
                || file.Name.EndsWith(".dtd", StringComparison.OrdinalIgnoreCase));
    }

    private static string Identity(string path) => OperatingSystem.IsBrowser() ? path : Path.GetFullPath(path);

    private SchemaFile? FileAt(string? address) =>
        address?.Split(':') is ["schema", string number] && int.TryParse(number, out int index) ? _files[index] : null;

    private string AddressOf(SchemaFile file) => $"schema:{_files.IndexOf(file)}";

    private XmlSchema Read(SchemaFile file)
    {
        if (_read.TryGetValue(file, out XmlSchema? known))
        {
            return known;
        }

        // The first pass gives plain words for a schema that is not well-formed, and holds it to the limits.
        var document = Input.FromStream(new MemoryStream(file.Bytes), file.Name);
        if (XmlValidator.Validate(document).Errors is [Diagnostic malformed, ..])
        {
            throw new RowcastException(malformed);
        }

        using var xml = new SafeXml(new MemoryStream(file.Bytes), file.Name, baseUri: AddressOf(file));
        XmlSchema? schema = null;
        try
        {
            schema = XmlSchema.Read(xml.Node, Note);
        }
        catch (XmlException fault)
        {
            _faults.Add(new Finding(
                "schema",
                $"the schema is faulty: {XmlFaults.Explain(fault, xml.Encoding).Message}",
                file.Name,
                fault.LineNumber,
                fault.LinePosition));
        }

        ThrowIfFaulty();
        XsdPattern.ReplaceAll(schema!);
        _read.Add(file, schema!);
        foreach (XmlSchemaExternal external in schema!.Includes.OfType<XmlSchemaExternal>()
            .Where(external => external.SchemaLocation is not null))
        {
            SchemaFile? included = Locate(external, file);
            external.SchemaLocation = included is null ? null : AddressOf(included);
            _ = included is null ? null : Read(included);
        }

        return schema;
    }

    /// <summary>
    /// A file beside the including one, or else a named schema that has the same name. An import may do without.
    /// </summary>
    private SchemaFile? Locate(XmlSchemaExternal external, SchemaFile including)
    {
        string location = external.SchemaLocation!;
        string? path = including.IsOnDisk ? LocalFiles.PathOf(location, including.Name) : null;
        if (path is not null && File.Exists(path))
        {
            if (_files.Find(file => file.IsOnDisk && Identity(file.Name) == Identity(path)) is not { } held)
            {
                using Stream bytes = LocalFiles.Open(path);
                _files.Add(
                    held =
                        new SchemaFile(path, Input.FromStream(bytes, path).ReadAll(Limits.SchemaSize), IsOnDisk: true));
            }

            return _files.Count <= Limits.SchemaFiles ? held : throw RowcastException.InFile(
                "schema",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"the schema has more than {Limits.SchemaFiles:N0} files, which is the limit"),
                including.Name,
                external.LineNumber);
        }

        SchemaFile? named =
            _files.Find(file => file != including && Path.GetFileName(file.Name) == location.Split('/')[^1]);
        if (named is null && external is not XmlSchemaImport { Namespace: XmlNamespace })
        {
            string reason = path is null && including.IsOnDisk ? "the network is never used" : "there is no such file";
            string message =
                $"{VisibleText.Quote(location)} was left unread, as {reason}; name a copy of it as another schema";
            if (external is XmlSchemaImport)
            {
                _warnings.Add(new Diagnostic("unread-schema", message, including.Name, external.LineNumber));
            }
            else
            {
                _faults.Add(new Finding("schema", message, including.Name, external.LineNumber, external.LinePosition));
            }
        }

        return named;
    }

    private void Note(object? sender, ValidationEventArgs fault)
    {
        if (fault.Severity == XmlSeverityType.Error)
        {
            string file = (FileAt(fault.Exception.SourceUri) ?? _files[0]).Name;
            _faults.Add(new Finding(
                "schema",
                $"the schema is faulty: {SchemaWords.OfSchema(fault.Message)}",
                file,
                fault.Exception.LineNumber,
                fault.Exception.LinePosition));
        }
    }

    /// <summary>An import that was left unread is the likeliest cause of a fault, so it is told too.</summary>
    private void ThrowIfFaulty()
    {
        if (_faults.Count > 0)
        {
            throw new RowcastException(
                [.. Excerpts.Describe([.. _faults.Distinct().Take(WarningLog.ShownPerCode)], Reopen), .. _warnings]);
        }
    }
}
