using System.Text;
using System.Xml.Schema;

namespace Rowcast.Validation;

/// <summary>
/// Finds the spellings that the validator takes and the standard does not, such as Infinity, or a no-break space after
/// a date.
/// </summary>
internal static class XsdSpellings
{
    /// <summary>For a value that the validator has accepted. Lists and unions are left to it.</summary>
    public static bool AreStandard(XmlSchemaDatatype? type, string text) =>
        type?.Variety != XmlSchemaDatatypeVariety.Atomic || type.TypeCode switch
        {
            XmlTypeCode.Double or XmlTypeCode.Float =>
                Trim(text) is [] or [.., (>= '0' and <= '9') or '.'] or "INF" or "-INF" or "NaN",
            XmlTypeCode.Date or XmlTypeCode.DateTime or XmlTypeCode.Time or XmlTypeCode.GYear or XmlTypeCode.GYearMonth
                or XmlTypeCode.GMonth
                or XmlTypeCode.GMonthDay or XmlTypeCode.GDay => Ascii.IsValid(text) && HasSoundZone(Trim(text)),
            XmlTypeCode.Duration => Ascii.IsValid(text),
            XmlTypeCode.HexBinary => Ascii.IsValid(text) && !Trim(text).ContainsAny(" \t\n\r"),
            _ => true,
        };

    private static ReadOnlySpan<char> Trim(string text) => text.AsSpan().Trim(" \t\n\r");

    private static bool HasSoundZone(ReadOnlySpan<char> moment) => moment switch
    {
        [.., 'z'] => false,
        [.., '+' or '-', _, _, ':', char tens, _] => tens < '6' && moment[^5..].SequenceCompareTo("14:00") <= 0,
        _ => true,
    };
}
