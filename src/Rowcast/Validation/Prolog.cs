using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Reporting;
using Rowcast.Xml;

namespace Rowcast.Validation;

/// <summary>
/// The start of a document or entity, looked at before the parser has it: for what the parser does not check, and to
/// adjust it.
/// </summary>
internal sealed partial class Prolog
{
    public Prolog(string start, Encoding encoding, bool isEntity)
    {
        Text = start;
        if (Declaration().Match(start) is { Success: true } declaration)
        {
            Fault = CheckVersion(declaration.Groups["version"], isEntity)
                ?? CheckEncoding(declaration.Groups["encoding"], encoding);
            IsStandalone = declaration.Groups["standalone"].Value == "yes";
        }

        First = FirstMarkup().Match(start);
    }

    /// <summary>What to give the parser in place of the start.</summary>
    public string Text { get; private set; }

    /// <summary>What is wrong with the declaration, and at which offset.</summary>
    public (string Message, int Offset)? Fault { get; }

    /// <summary>A version other than 1.0, which is checked as 1.0.</summary>
    public string? LaterVersion { get; private set; }

    public bool IsStandalone { get; }

    public bool HasDoctype => First.Groups["doctype"].Success;

    public bool HasElement => First.Success && !HasDoctype;

    public string? PublicId => First.Groups["public"] is { Success: true } id ? id.Value : null;

    public string? SystemId => First.Groups["system"] is { Success: true } id ? id.Value : null;

    /// <summary>
    /// Where text was put in, and how much, so that positions after it on that line can be corrected.
    /// </summary>
    public (int Line, int Position, int Length) Inserted { get; private set; }

    private Match First { get; }

    /// <summary>Namespaces forbid it, and the parser does not look.</summary>
    public static bool DeclaresNameWithColon(string subset) =>
        SubsetToken().Matches(subset).Any(token => token.Groups["name"].Value.Contains(':'));

    public (int Line, int Position) PlaceOf(int offset)
    {
        ReadOnlySpan<char> before = Text.AsSpan(0, offset);
        return (1 + before.Count('\n') + before.Count('\r') - before.Count("\r\n"), offset - before.LastIndexOfAny(
            '\n', '\r'));
    }

    /// <summary>
    /// Makes the document name an external subset, if it names none. Without <paramref name="addsDoctype"/>, only if it
    /// has a DOCTYPE.
    /// </summary>
    public void RequireExternalSubset(string id, bool addsDoctype)
    {
        if (First.Success && SystemId is null && (HasDoctype || addsDoctype))
        {
            Group name = First.Groups["name"];
            (int offset, string added) = HasDoctype
                ? (name.Index + name.Length, $" SYSTEM \"{id}\"")
                : (name.Index - 1, $"<!DOCTYPE {name.Value} SYSTEM \"{id}\">");
            (int line, int position) = PlaceOf(offset);
            Inserted = (line, position, added.Length);
            Text = Text.Insert(offset, added);
        }
    }

    private static (string, int)? CheckEncoding(Group name, Encoding actual)
    {
        if (!name.Success)
        {
            return null;
        }

        Encoding? declared = EncodingName().IsMatch(name.Value) ? XmlDecoder.Named(name.Value) : null;
        return declared is null
            ? (
                $"no encoding is named {VisibleText.Quote(name.Value)}; write the file's real one, such as UTF-8",
                name.Index)
            : declared.CodePage == actual.CodePage
                || (declared.GetByteCount("<") is > 1 and int width && width == actual.GetByteCount("<")) ? null
            : ($"the declaration says {name.Value}, but the bytes are {actual.WebName}; "
                + $"make it say encoding=\"{actual.WebName}\"", name.Index);
    }

    [GeneratedRegex("""
        \A<\?xml
        (\s+version\s*=\s*(["'])(?<version>[^"']*)\2)?
        (\s+encoding\s*=\s*(["'])(?<encoding>[^"']*)\4)?
        (\s+standalone\s*=\s*["'](?<standalone>\w*))?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Declaration();

    /// <summary>The DOCTYPE or the first element, after any comments and instructions.</summary>
    [GeneratedRegex("""
        \A(?>\s+|<\?.*?\?>|<!--.*?-->)*
        (?:(?<doctype><!DOCTYPE)\s+(?<name>[^\s\[>]+)
            (?:\s+(?:SYSTEM|PUBLIC\s+(?:"(?<public>[^"]*)"|'(?<public>[^']*)'))\s+(?:"(?<system>[^"]*)"|'(?<system>[^']*)'))?
          |<(?<name>[^\s/>!?]+))
        """, RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex FirstMarkup();

    /// <summary>Comments, instructions and literals are matched only to be passed over.</summary>
    [GeneratedRegex(
        """<!--.*?-->|<\?.*?\?>|"[^"]*"|'[^']*'|<!(?:ENTITY|NOTATION)\s+(?:%\s+)?(?<name>\S+)""",
        RegexOptions.Singleline)]
    private static partial Regex SubsetToken();

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9._-]*\z")]
    private static partial Regex EncodingName();

    /// <summary>The fifth edition reads any 1.x document as 1.0, and the parser must be told so.</summary>
    private (string, int)? CheckVersion(Group version, bool isEntity)
    {
        if (!version.Success || version.Value == "1.0")
        {
            return null;
        }

        if (isEntity || version.Value is not ['1', '.', _, ..] || !version.Value[2..].All(char.IsAsciiDigit))
        {
            return ($"the version is {VisibleText.Quote(version.Value)}; write version=\"1.0\"", version.Index);
        }

        LaterVersion = version.Value;
        int end = version.Index + version.Length;
        Text = Text[..version.Index] + $"1.0{Text[end]}".PadRight(version.Length + 1) + Text[(end + 1)..];
        return null;
    }
}
