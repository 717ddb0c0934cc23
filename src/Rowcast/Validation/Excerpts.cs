using System.Text;
using Rowcast.Reporting;
using Rowcast.Xml;

namespace Rowcast.Validation;

/// <summary>
/// Gives findings their source lines, by reading each file once more. A line of any length takes little memory.
/// </summary>
internal sealed class Excerpts(TextReader text)
{
    /// <summary>The characters shown on each side of the place.</summary>
    private const int Reach = 50;

    private readonly char[] _buffer = new char[16 * 1024];

    /// <summary>The end of the current line so far.</summary>
    private readonly StringBuilder _seen = new();
    private Memory<char> _unread;
    private int _line = 1;
    private long _unitsSeen;
    private long _pairsSeen;

    public static IReadOnlyList<Diagnostic> Describe(IReadOnlyList<Finding> findings, Func<string, Input> reopen)
    {
        Dictionary<Finding, Diagnostic> described = [];
        foreach (IGrouping<string, Finding> file in findings.Where(finding => finding.Line > 0)
            .GroupBy(finding => finding.File))
        {
            Input input = reopen(file.Key);
            Stream? bytes = null;
            try
            {
                using XmlDecoder source =
                    XmlDecoder.Open(bytes = input.Open(), file.Key, named: null, refusesUnknown: false);
                var excerpts = new Excerpts(source);
                foreach (Finding finding in file.OrderBy(finding => finding.Line).ThenBy(finding => finding.Position))
                {
                    described[finding] = excerpts.Describe(finding);
                }
            }
            catch (Exception cause) when (cause is RowcastException or IOException)
            {
                // The finding stands without its line.
            }
            finally
            {
                input.Close(bytes ?? Stream.Null);
            }
        }

        return [.. findings.Select(
            finding => described.GetValueOrDefault(finding)
                ?? new Diagnostic(finding.Code, finding.FullMessage, finding.File, finding.Line))];
    }

    private static string Show(string text) =>
        VisibleText.Of(text.Replace('\t', ' ').Replace(XmlDecoder.Undecodable, "\uFFFD", StringComparison.Ordinal));

    private Diagnostic Describe(Finding finding)
    {
        for (; _line < finding.Line && SkipLine(); _line++)
        {
            (_unitsSeen, _pairsSeen) = (0, 0);
            _seen.Clear();
        }

        int offset = Math.Max(0, finding.Position - 1);
        while (_unitsSeen <= offset + Reach && Peek() is not (-1 or '\n' or '\r') and int next)
        {
            _unread = _unread[1..];
            _seen.Append((char)next).Remove(0, _seen.Length > 8 * Reach ? 4 * Reach : 0);
            (_unitsSeen, _pairsSeen) = (_unitsSeen + 1, _pairsSeen + (char.IsLowSurrogate((char)next) ? 1 : 0));
        }

        string seen = _seen.ToString();
        int at = (int)Math.Clamp(seen.Length - (_unitsSeen - offset), 0, seen.Length);
        int from = Math.Max(0, at - Reach), to = Math.Min(seen.Length, at + Reach);
        from += from < at && char.IsLowSurrogate(seen[from]) ? 1 : 0;
        to -= to > at && char.IsHighSurrogate(seen[to - 1]) ? 1 : 0;
        string before = (_unitsSeen - seen.Length + from > 0 ? "…" : "") + Show(seen[from..at]);
        string after = Show(seen[at..to]) + (to < seen.Length || Peek() is not (-1 or '\n' or '\r') ? "…" : "");
        return new Diagnostic(finding.Code, finding.FullMessage, finding.File, finding.Line)
        {
            Position = (int)(offset + 1 - _pairsSeen + seen[at..].Count(char.IsLowSurrogate)),
            Excerpt = $"{before}{after}\n{new string(' ', DisplayWidth.Of(before))}^",
        };
    }

    private int Peek()
    {
        _unread = _unread.IsEmpty ? _buffer.AsMemory(0, text.Read(_buffer, 0, _buffer.Length)) : _unread;
        return _unread.IsEmpty ? -1 : _unread.Span[0];
    }

    private bool SkipLine()
    {
        while (Peek() >= 0)
        {
            int end = _unread.Span.IndexOfAny('\n', '\r');
            bool isReturn = end >= 0 && _unread.Span[end] == '\r';
            _unread = end < 0 ? default : _unread[(end + 1)..];
            if (end >= 0)
            {
                _unread = isReturn && Peek() == '\n' ? _unread[1..] : _unread;
                return true;
            }
        }

        return false;
    }
}
