using System.Text;

namespace Rowcast.Templates;

/// <summary>Replaces placeholders in a template's text, however a word processor has split it.</summary>
internal abstract class TextReplacer
{
    /// <summary><paramref name="escape"/> is for text with a syntax of its own, such as a sheet's header.</summary>
    public string Replace(string text, Func<string, string>? escape = null)
    {
        string[] runs = [text];
        Replace(runs, escape);
        return runs[0];
    }

    /// <summary>
    /// Replaces in a paragraph that is split into runs, and says whether anything changed. A value goes into the run in
    /// which its placeholder starts. Values may hold tabs and line breaks, but no character that XML forbids.
    /// </summary>
    public bool Replace(string[] runs, Func<string, string>? escape = null)
    {
        string joined = string.Concat(runs);
        var found = new Queue<(int Start, int End, string Value)>(Find(joined));
        if (found.Count == 0)
        {
            return false;
        }

        for (int index = 0, at = 0, runEnd = 0; index < runs.Length; index++)
        {
            runEnd += runs[index].Length;
            var text = new StringBuilder();
            while (found.TryPeek(out (int Start, int End, string Value) next) && next.Start < runEnd)
            {
                text.Append(joined, at, next.Start - at).Append(escape?.Invoke(next.Value) ?? next.Value);
                at = found.Dequeue().End;
            }

            runs[index] = at < runEnd ? text.Append(joined, at, runEnd - at).ToString() : text.ToString();
            at = Math.Max(at, runEnd);
        }

        return true;
    }

    /// <summary>In order, and without overlapping.</summary>
    protected abstract IEnumerable<(int Start, int End, string Value)> Find(string text);
}
