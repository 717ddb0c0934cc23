using System.Buffers;
using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Splitting;

/// <summary>
/// A path such as <c>out/{region}/{#}.xml</c>, from which each part gets its own. No value can add a folder or lead out
/// of one, and no two parts get the same.
/// </summary>
internal sealed partial class NamePattern
{
    /// <summary>In bytes, on every usual file system.</summary>
    private const int LongestName = 255;

    private const string Number = "#";

    private static readonly SearchValues<char> Forbidden = SearchValues.Create("<>:\"/\\|?*");

    /// <summary>For each folder and the file, fixed text and the names in braces by turns.</summary>
    private readonly string[][] _steps;

    /// <summary>A path is known by a hash of 128 bits, which takes a fraction of its room.</summary>
    private readonly Dictionary<UInt128, long> _linesByPath = [];
    private readonly List<string> _columns = [];

    public NamePattern(string pattern, Constants constants)
    {
        var noColumns = new Table([], new RowBatch());
        string filled = Braces().Replace(pattern, name =>
            constants.Find(name.Groups[1].Value, noColumns) is { } value ? Braceless(Harmless(value)) : name.Value);
        _steps = [.. Separator().Split(filled).Select(step => Braces().Split(step))];
        IEnumerable<string> names = _steps.SelectMany(step => step.Where((_, index) => index % 2 == 1));
        _columns.AddRange(names.Distinct().Where(name => name != Number));
        FixedPath = names.Any() ? null : filled;

        static string Braceless(string value) => value.Replace('{', '(').Replace('}', ')');
    }

    private NamePattern(string[] name)
    {
        _steps = [name];
        _columns.AddRange(name.Where((text, index) => index % 2 == 1 && text != Number));
    }

    /// <summary>The path, if it is the same for all parts.</summary>
    public string? FixedPath { get; }

    public IReadOnlyList<string> Columns => _columns;

    /// <summary>For the entries of a zip file: the key's values, and the number where they may repeat.</summary>
    public static NamePattern Of(SplitOptions split, string ending)
    {
        string[] names = [.. split.By, .. split.Every is null ? (string[])[] : [Number]];
        return new NamePattern([.. names.SelectMany(name => (string[])["-", name]).Skip(1).Prepend(""), ending]);
    }

    /// <summary>Call it once for each part.</summary>
    public string PathOf(DocumentPart part, WarningLog log)
    {
        string path = string.Join('/', _steps.Select(step => step is [string plain] ? plain : NameOf(step, part, log)));
        _linesByPath.EnsureCapacity(_columns.Count == 0 ? 0 : part.Count);
        UInt128 hash = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(path.ToUpperInvariant().AsSpan()));
        return _columns.Count == 0 || _linesByPath.TryAdd(hash, part.Line) ? path : throw Fault(
            part,
            FormattableString.Invariant($"the part from line {_linesByPath[hash]} is named {VisibleText.Quote(path)}")
            + " too, or differs only in case; add {#} or another column to the name");
    }

    private static string Harmless(string value)
    {
        string name = string.Concat(value.Select(own => Forbidden.Contains(own) || char.IsControl(own) ? '_' : own));
        return name.Trim('.', ' ').Length > 0 ? name : new string('_', Math.Max(name.Length, 1));
    }

    private static RowcastException Fault(DocumentPart part, string message) =>
        RowcastException.InFile("file-name", message, part.File, part.Line);

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Braces();

    /// <summary>A column's name may have a slash in it.</summary>
    [GeneratedRegex(@"/(?![^{}]*\})")]
    private static partial Regex Separator();

    /// <summary>Windows takes these for devices, whatever ending follows.</summary>
    [GeneratedRegex(@"(?i)(?<=^|\\)(?=(CON|PRN|AUX|NUL|(COM|LPT)[0-9¹²³]) *(\.|\\|$))", RegexOptions.CultureInvariant)]
    private static partial Regex BeforeDevice();

    private string NameOf(string[] step, DocumentPart part, WarningLog log)
    {
        string[] wanted = [.. step.Select((text, index) => index % 2 == 0 ? text : ValueOf(text, part))];
        string[] pieces = [.. wanted.Select((text, index) => index % 2 == 0 ? text : Harmless(text))];

        // A first dot would hide the file, and Windows drops a last dot or space.
        pieces[1] = pieces[0] is [] or [.., '\\'] && pieces[1] is ['.', .. string rest] ? $"_{rest}" : pieces[1];
        pieces[^2] = pieces[^1] is [] or ['\\', ..] && pieces[^2] is [.. string start, '.' or ' ']
            ? $"{start}_"
            : pieces[^2];
        string name = BeforeDevice().Replace(string.Concat(pieces), "_");
        if (name.Split('\\').Any(own => Encoding.UTF8.GetByteCount(own) > LongestName))
        {
            throw Fault(part, $"the name {VisibleText.Quote(name)} is over {LongestName} bytes long; name it by {{#}}");
        }

        if (name != string.Concat(wanted))
        {
            string why = wanted.Where((_, index) => index % 2 == 1).Contains("")
                ? "a value is empty"
                : $"{VisibleText.Quote(string.Concat(wanted))} is not a safe name for a file";
            log.Warn("changed-name", $"{why}, so the name is {VisibleText.Quote(name)}", part.File, part.Line);
        }

        return name;
    }

    private string ValueOf(string name, DocumentPart part) =>
        name == Number ? part.Number.ToString(CultureInfo.InvariantCulture) : part.Labels[_columns.IndexOf(name)];
}
