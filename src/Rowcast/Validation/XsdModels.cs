using System.Xml;
using System.Xml.Schema;

namespace Rowcast.Validation;

/// <summary>
/// Measures the definitions of schemas that are not yet compiled. Names are matched without their namespaces, which
/// includes can change.
/// </summary>
internal sealed class XsdModels
{
    private readonly ILookup<(Type, string?), XmlSchemaObject> _named;
    private readonly Queue<XmlSchemaObject> _waiting;
    private readonly Dictionary<XmlSchemaObject, ModelSize> _sizes = [];

    public XsdModels(IEnumerable<XmlSchema> schemas)
    {
        _waiting = new(schemas.SelectMany(schema =>
            All(schema.Items)
                .Concat(
                    schema.Includes.OfType<XmlSchemaRedefine>().SelectMany(redefinition => All(redefinition.Items))))
                .OfType<XmlSchemaObject>());
        _named = _waiting.ToLookup(KeyOf);
    }

    /// <summary>The first definition that is past a limit, and which.</summary>
    public (XmlSchemaObject Place, string Excess)? FindExcess()
    {
        while (_waiting.TryDequeue(out XmlSchemaObject? definition))
        {
            if (Measure(definition, above: 0).Excess is { } excess)
            {
                return (definition, excess);
            }
        }

        return null;
    }

    private static IEnumerable<XmlSchemaObject?> All(XmlSchemaObjectCollection items) => items.Cast<XmlSchemaObject>();

    private static (Type, string?) KeyOf(XmlSchemaObject definition) => definition switch
    {
        XmlSchemaType type => (typeof(XmlSchemaType), type.Name),
        XmlSchemaGroup group => (typeof(XmlSchemaGroup), group.Name),
        XmlSchemaAttributeGroup group => (typeof(XmlSchemaAttributeGroup), group.Name),
        _ => (typeof(XmlSchemaElement), (definition as XmlSchemaElement)?.Name),
    };

    private ModelSize Measure(XmlSchemaObject? part, int above)
    {
        if (part is null || above > Reporting.Limits.Nesting)
        {
            return new ModelSize(part is null ? 0 : 1, 0);
        }

        // A definition that refers to itself finds the empty size, and is left for the compiler to report.
        if (!_sizes.TryAdd(part, default))
        {
            return _sizes[part];
        }

        if (part is XmlSchemaElement { SchemaType: { } own })
        {
            _waiting.Enqueue(own);
        }

        ModelSize size = default;
        foreach (XmlSchemaObject? inner in PartsOf(part))
        {
            size = size.With(Measure(inner, above + 1));
        }

        return _sizes[part] = new ModelSize(size.Depth + 1, part is XmlSchemaElement or XmlSchemaAny ? 1 : size.Names);
    }

    private IEnumerable<XmlSchemaObject?> PartsOf(XmlSchemaObject part) => part switch
    {
        XmlSchemaElement element => Named<XmlSchemaElement>(element.SubstitutionGroup),
        XmlSchemaGroup group => [group.Particle],
        XmlSchemaGroupBase group => All(group.Items),
        XmlSchemaGroupRef reference => Named<XmlSchemaGroup>(reference.RefName),
        XmlSchemaAttributeGroup group => All(group.Attributes),
        XmlSchemaAttributeGroupRef reference => Named<XmlSchemaAttributeGroup>(reference.RefName),
        XmlSchemaComplexType type => [type.Particle, type.ContentModel?.Content, .. All(type.Attributes)],
        XmlSchemaComplexContentExtension content => [content.Particle, .. Named<XmlSchemaType>(content.BaseTypeName)],
        XmlSchemaComplexContentRestriction content => [content.Particle, .. Named<XmlSchemaType>(content.BaseTypeName)],
        XmlSchemaSimpleContentExtension content => Named<XmlSchemaType>(content.BaseTypeName),
        XmlSchemaSimpleContentRestriction content => Named<XmlSchemaType>(content.BaseTypeName),
        XmlSchemaSimpleType { Content: XmlSchemaSimpleTypeRestriction content } =>
            [content.BaseType, .. Named<XmlSchemaType>(content.BaseTypeName)],
        XmlSchemaSimpleType { Content: XmlSchemaSimpleTypeList content } =>
            [content.ItemType, .. Named<XmlSchemaType>(content.ItemTypeName)],
        XmlSchemaSimpleType { Content: XmlSchemaSimpleTypeUnion content } =>
            [.. All(content.BaseTypes), .. (content.MemberTypes ?? []).SelectMany(Named<XmlSchemaType>)],
        _ => [],
    };

    /// <summary>Where several namespaces have the name, the one that is meant, or else the first.</summary>
    private IEnumerable<XmlSchemaObject?> Named<T>(XmlQualifiedName name) =>
        name.IsEmpty || name.Namespace == XmlSchema.Namespace
        ? []
        : _named[(typeof(T), name.Name)].OrderBy(
            definition => (definition.Parent as XmlSchema)?.TargetNamespace != name.Namespace).Take(1);
}
