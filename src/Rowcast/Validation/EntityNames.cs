using System.Text;
using System.Xml;

namespace Rowcast.Validation;

/// <summary>Finds whatever looks like a reference to an entity. Finding too many does no harm.</summary>
internal static class EntityNames
{
    private const int MostNames = 20_000;
    private const int LongestName = 200;

    public static HashSet<string> In(TextReader text)
    {
        HashSet<string> names = [];
        var name = new StringBuilder();
        bool isInReference = false;
        char[] buffer = new char[16 * 1024];
        while (names.Count < MostNames && text.Read(buffer, 0, buffer.Length) is > 0 and int count)
        {
            foreach (char character in buffer.AsSpan(0, count))
            {
                if (isInReference && character == ';' && name.Length > 0)
                {
                    names.Add(name.ToString());
                }

                isInReference = character == '&'
                    || (isInReference && name.Length < LongestName
                        && (name.Length == 0
                            ? XmlConvert.IsStartNCNameChar(character)
                            : XmlConvert.IsNCNameChar(character)));
                _ = isInReference && character != '&' ? name.Append(character) : name.Clear();
            }
        }

        return names;
    }
}
