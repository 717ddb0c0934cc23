using Rowcast.Reading.Detection;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>What a row looks like on its own. The rows around it decide what it is.</summary>
internal enum RowLook
{
    Data,
    Blank,

    /// <summary>A drawn line.</summary>
    Rule,

    /// <summary>The header once more.</summary>
    Repeat,

    /// <summary>The header of another table.</summary>
    NewHeader,
    Comment,

    /// <summary>It is worded as footnotes are.</summary>
    Footnote,

    /// <summary>Numbers, with a label such as "Total" or with nothing else.</summary>
    Totals,

    /// <summary>A single cell of text, where rows have more.</summary>
    Lone,

    /// <summary>A label and little else, as in "Closing balance,,950" under a column of dates.</summary>
    Aside,
}

/// <summary>Compares a row with a table's profile.</summary>
internal static class RowLooks
{
    /// <summary>Never <see cref="RowLook.NewHeader"/>, which takes the rows below to tell.</summary>
    public static RowLook Of(Row row, TableProfile profile)
    {
        int first = row.FirstFilled();
        if (first < 0)
        {
            return RowLook.Blank;
        }

        if (profile.CanRepeatHeader && row.Repeats(profile.Header[0]))
        {
            return RowLook.Repeat;
        }

        if (row.IsRule())
        {
            return RowLook.Rule;
        }

        ReadOnlySpan<byte> text = RowText.WithoutFileStart(row.Text(first));
        if (profile.IsOneColumnOfText)
        {
            return text.StartsWith((byte)'(') && Wording.CountsRows(text) ? RowLook.Footnote : RowLook.Data;
        }

        if (first == 0 && text is [(byte)'#', >= (byte)'0' and <= (byte)'9', ..] && profile[0].HoldsOnlyValues)
        {
            return RowLook.Comment;
        }

        bool isText = CellShapes.Of(text) == CellShape.Text;
        if (isText && first <= profile.Lead && !Fits(row, profile) && LookOfWording(text) is { } worded)
        {
            return worded;
        }

        if (TotalsRow.Read(row, profile).IsCandidate)
        {
            return RowLook.Totals;
        }

        return isText ? LookOfLabel(row, first, profile) : RowLook.Data;
    }

    /// <summary>Whether a dense column is empty in this row.</summary>
    public static bool HasGap(Row row, TableProfile profile)
    {
        for (int column = 0; column < profile.Columns.Length; column++)
        {
            if (profile.Columns[column].IsDense && row.Text(column).IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    private static RowLook? LookOfWording(ReadOnlySpan<byte> text)
    {
        if (Wording.IsComment(text))
        {
            return RowLook.Comment;
        }

        return Wording.IsFootnote(text) ? RowLook.Footnote : null;
    }

    private static RowLook LookOfLabel(Row row, int first, TableProfile profile)
    {
        ReadOnlySpan<byte> text = row.Text(first);
        bool isMisplaced = profile[first].HoldsValues && !Wording.StandsForValue(text);
        if (row.IsLone())
        {
            bool standsOut = HasGap(row, profile) || (isMisplaced && Wording.CountWords(text) > 1);
            return standsOut ? RowLook.Lone : RowLook.Data;
        }

        bool isLabel = isMisplaced && first == profile.Lead && !text.ContainsAnyInRange((byte)'0', (byte)'9');
        bool isSentence = row.HasProseComma() && Wording.CountWords(text) > 2 && !Fits(row, profile);
        return isSentence || ((isLabel || text.EndsWith((byte)':')) && HasGap(row, profile))
            ? RowLook.Aside
            : RowLook.Data;
    }

    /// <summary>Whether a row has what data has, however its first cell is worded.</summary>
    private static bool Fits(Row row, TableProfile profile)
    {
        if (!profile.HasValues)
        {
            return row.StoredCount == profile.Width && !HasGap(row, profile);
        }

        if (profile[profile.Lead].HoldsValues && row.Shape(profile.Lead) == CellShape.Text)
        {
            return false;
        }

        for (int column = 0; column < profile.Columns.Length; column++)
        {
            if (profile.Columns[column].HoldsValues && row.Shape(column).IsValue())
            {
                return !row.HasProseComma();
            }
        }

        return false;
    }
}
