using System.Xml;
using System.Xml.Schema;

namespace Rowcast.Validation;

/// <summary>
/// What a type lets an element hold, where that can be judged without the validator: children alone, a value, or any
/// text.
/// </summary>
internal sealed class ElementContent
{
    private static readonly XmlSchemaType PlainString = XmlSchemaType.GetBuiltInSimpleType(XmlTypeCode.String);

    private ElementContent(AcceptedChildren? noChildren, XmlSchemaDatatype? value) =>
        (NoChildren, Value) = (noChildren, value);

    /// <summary>For a type of children alone, the root of its accepted runs.</summary>
    public AcceptedChildren? NoChildren { get; }

    public XmlSchemaDatatype? Value { get; }

    public bool IsAnyText => NoChildren is null && Value is null;

    /// <summary>
    /// Null for mixed and empty content, and for values whose validity depends on the rest of the document.
    /// </summary>
    public static ElementContent? Of(XmlSchemaType type) => type switch
    {
        _ when type == PlainString => new(null, null),
        XmlSchemaComplexType { ContentType: XmlSchemaContentType.ElementOnly } =>
            new(new AcceptedChildren(null, "", ""), null),
        XmlSchemaComplexType { ContentType: not XmlSchemaContentType.TextOnly } => null,
        { Datatype.TypeCode: XmlTypeCode.Id or XmlTypeCode.Idref or XmlTypeCode.Entity } => null,
        { Datatype.TypeCode: XmlTypeCode.Notation or XmlTypeCode.QName } => null,
        { Datatype: { Variety: XmlSchemaDatatypeVariety.Atomic } value } => new(null, value),
        _ => null,
    };

    public bool Accepts(string text, XmlNameTable names)
    {
        try
        {
            Value?.ParseValue(text, names, null);
            return XsdSpellings.AreStandard(Value, text);
        }
        catch (XmlSchemaException)
        {
            return false;
        }
    }
}
