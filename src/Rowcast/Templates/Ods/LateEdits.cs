using System.Globalization;
using System.Xml.Linq;

namespace Rowcast.Templates.Ods;

/// <summary>The attributes whose values depend on how many rows the pattern row becomes, which may be known only after the last of them.</summary>
internal sealed class LateEdits
{
    private readonly Dictionary<XAttribute, Func<long, string>> _edits = [];

    /// <summary>Sets an attribute now, or if its value <paramref name="varies"/> with the number of rows, in <see cref="Apply"/>.</summary>
    public void Set(XAttribute attribute, bool varies, Func<long, string> value)
    {
        if (varies)
        {
            _edits[attribute] = value;
        }
        else if (value(1) is string text && text != attribute.Value)
        {
            attribute.Value = text;
        }
    }

    /// <summary>Makes a count, which includes the pattern row, include all the rows.</summary>
    public void Grow(XAttribute attribute, int count) => _edits[attribute] = rows => (count + rows - 1).ToString(CultureInfo.InvariantCulture);

    public bool Touch(IEnumerable<XElement> elements) => elements.Attributes().Any(_edits.ContainsKey);

    /// <summary>May be called again with another number.</summary>
    public void Apply(long rows)
    {
        foreach ((XAttribute attribute, Func<long, string> value) in _edits)
        {
            attribute.Value = value(rows);
        }
    }
}
