using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Buffering;
using Rowcast.Classic.CsvFix.Matching;
using Rowcast.Expressions;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>csvfix's <c>edit</c>: each substitution in turn, in each of the chosen fields.</summary>
internal sealed class EditChange(Substitution[] substitutions, FieldSet fields) : IRowChange
{
    /// <summary>Threads that share a regular expression would take turns with its working memory.</summary>
    private readonly Regex[] _patterns = [.. substitutions.Select(substitution => substitution.CreateRegex())];
    private readonly OutputBuffer _edited = new();
    private readonly FieldText _text = new();

    public void Change(RowBatch batch, int index, List<CellRange> cells)
    {
        cells.AddRange(batch[index].Ranges);
        for (int field = 0; field < cells.Count; field++)
        {
            try
            {
                cells[field] = fields.Contains(field) ? Edit(batch, cells[field]) : cells[field];
            }
            catch (RegexMatchTimeoutException)
            {
                throw batch[index].Error(
                    "slow-pattern",
                    $"{field + 1}",
                    @"a pattern that recalls a group takes too long here; write it without \1 to \9");
            }
            catch (OverflowException)
            {
                throw batch[index].Error(
                    "record-too-large",
                    $"{field + 1}",
                    $"the edits make the field over {ByteSize.Format(TextLimit.Growth)} longer, which is the limit; "
                    + $"replace less");
            }
        }
    }

    private CellRange Edit(RowBatch batch, CellRange cell)
    {
        // Only the last result goes into the batch, so that its size does not grow with the number of substitutions.
        ReadOnlySpan<byte> text = batch.Data.AsSpan(cell.Start, cell.Length);
        bool isChanged = false;
        for (int step = 0; step < substitutions.Length; step++)
        {
            if (TrySubstitute(
                substitutions[step], _patterns[step], text, longest: (long)cell.Length + TextLimit.Growth))
            {
                isChanged = true;
                text = _edited.Written;
            }
        }

        return isChanged ? batch.AppendData(text) : cell;
    }

    private bool TrySubstitute(Substitution substitution, Regex pattern, ReadOnlySpan<byte> cell, long longest)
    {
        // What is not replaced keeps its bytes.
        Encoding encoding = FieldText.EncodingOf(cell);
        ReadOnlySpan<char> text = _text.Decode(cell, encoding);
        string? whole = null;
        int done = -1;
        foreach (ValueMatch match in pattern.EnumerateMatches(text))
        {
            // As in sed, an empty match does not count right after another. Nor does one inside a surrogate pair.
            if (match.Length == 0
                && (match.Index == done || (match.Index < text.Length && char.IsLowSurrogate(text[match.Index]))))
            {
                continue;
            }

            _edited.Truncate(done < 0 ? 0 : _edited.Length);
            encoding.GetBytes(text[Math.Max(done, 0)..match.Index], _edited);

            // The library gives groups only for a string, so one is made only where a replacement recalls them.
            Match? groups = null;
            foreach ((byte[] literal, int group) in substitution.Replacement)
            {
                _edited.Write(literal);
                if (group > 0)
                {
                    groups ??= pattern.Match(whole ??= text.ToString(), match.Index);
                    encoding.GetBytes(groups.Groups[group].ValueSpan, _edited);
                }

                RequireRoom(longest);
            }

            done = match.Index + match.Length;
            if (!substitution.IsGlobal)
            {
                break;
            }
        }

        if (done >= 0)
        {
            encoding.GetBytes(text[done..], _edited);
            RequireRoom(longest);
        }

        return done >= 0;
    }

    /// <summary>Each substitution can multiply the length of the one before.</summary>
    private void RequireRoom(long longest)
    {
        if (_edited.Length > longest)
        {
            throw new OverflowException();
        }
    }
}
