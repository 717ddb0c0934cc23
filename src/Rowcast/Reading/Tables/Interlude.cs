using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>What comes after an interlude.</summary>
internal enum Sequel
{
    Data,

    /// <summary>The header again, or another table's. It is the interlude's last row.</summary>
    Header,
    End,

    /// <summary>A live pipe has sent no more yet, or the interlude is too long to see the end of.</summary>
    Unknown,
}

/// <summary>What a row of an interlude turned out to be.</summary>
internal enum Verdict
{
    Data,
    Blank,
    Rule,
    Totals,
    Remark,
    Comment,

    /// <summary>It stands above a repeated header or another table.</summary>
    Title,
    Repeat,
    NewHeader,
}

/// <summary>
/// A run of rows that do not look like data, judged together: the same line is a footnote at the end of a table, a
/// title above the next, and a damaged row in the middle.
/// </summary>
internal sealed class Interlude(IReadOnlyList<byte[]> titleLabels)
{
    private const int MostRows = 1000;

    /// <summary>So many blank rows are the padding that a spreadsheet leaves at the end of a sheet.</summary>
    private const int EndlessBlanks = 500;

    private readonly List<Entry> _entries = [];
    private readonly NewHeaderCheck _newHeader = new();

    public int Count => _entries.Count;

    public Sequel Sequel { get; private set; }

    /// <summary>The first of the rows that no data follows in this table.</summary>
    public int TrailerStart { get; private set; }

    /// <summary>The first of the rows that belong to the header at the end, or else the count.</summary>
    public int TrailerEnd { get; private set; }

    /// <summary>Whether the header at the end starts a table that has a number. A bare repeat does not.</summary>
    public bool EndsTable { get; private set; }

    public Verdict this[int offset] => _entries[offset].Verdict;

    /// <summary>The number of rows that are not blank.</summary>
    public int CountFilled(int start, int end)
    {
        int count = 0;
        for (int offset = start; offset < end; offset++)
        {
            count += _entries[offset].Look == RowLook.Blank ? 0 : 1;
        }

        return count;
    }

    /// <summary>
    /// Reads the interlude that starts with the first of the rows, which is empty if that row is data.
    /// </summary>
    public void Read(RowsAhead rows, TableState table)
    {
        _entries.Clear();
        Sequel = Gather(rows, table);
        TrailerStart = TrailerEnd = Count;
        EndsTable = false;
        if (Sequel == Sequel.Header)
        {
            TakeHeader(table);
        }

        JudgeFromAbove(rows, table);
        JudgeFromBelow(rows, table.Profile);
    }

    /// <summary>
    /// Whether a single cell reads as a note on the table, and not as a row with its other cells left out.
    /// </summary>
    private static bool ReadsAsRemark(Row row, TableProfile profile, bool isSetOff)
    {
        int column = row.FirstFilled();
        ReadOnlySpan<byte> text = row.Text(column);
        if (profile[column].HoldsValues && !Wording.StandsForValue(text))
        {
            // One word beside one empty cell is as likely a wrong value.
            return isSetOff || (column <= profile.Lead && (text.Contains((byte)' ') || row.StoredCount != 2));
        }

        if (TotalLabels.Of(text) == TotalLabel.Certain || TotalLabels.Of(Wording.LabelOf(text)) == TotalLabel.Word)
        {
            return true;
        }

        int words = Wording.CountWords(text);
        bool isSentence = words > 3 && text.Length > 2 * profile[column].Longest;
        bool standsApart = isSetOff && (words > 2 || row.StoredCount < profile.Width);
        return standsApart || (!profile.HasLoneRows && column <= profile.Lead && isSentence);
    }

    /// <summary>Whether a line goes on in mid-sentence, as a cell with a line break and no quotes does.</summary>
    private static bool IsRestOfCell(Row row, TableProfile profile) =>
        row.StoredCount < profile.Width && row.Text(0) is [>= (byte)'a' and <= (byte)'z', ..];

    private static bool IsGroupHeading(Row row, TableProfile profile) =>
        row.IsLone() && row.StoredCount >= profile.Width && profile[row.FirstFilled()].HoldsValues;

    private Sequel Gather(RowsAhead rows, TableState table)
    {
        int blanks = 0;
        Gap gap = table.IsSetOff ? Gap.Plain : Gap.None;
        bool hasBlank = table.IsSetOff;
        while (Count < MostRows && rows.TryGet(Count, out Row row))
        {
            bool isPlain = table.Sieve.IsPlain(row);
            RowLook look = isPlain ? RowLook.Data : RowLooks.Of(row, table.Profile);
            bool isTitle = !isPlain && IsKnownTitle(row);
            bool mayBeHeader = look is RowLook.Data or RowLook.Aside or RowLook.Totals or RowLook.Footnote;
            if (mayBeHeader && !isTitle && table.MayEnd && (gap != Gap.None || !isPlain)
                && _newHeader.StartsTable(rows.From(Count), table.Profile, gap))
            {
                look = RowLook.NewHeader;
            }

            if (look == RowLook.Data && !isTitle)
            {
                return Sequel.Data;
            }

            _entries.Add(new Entry(look, isTitle));
            if (look is RowLook.Repeat or RowLook.NewHeader)
            {
                return Sequel.Header;
            }

            blanks = look == RowLook.Blank ? blanks + 1 : 0;
            hasBlank |= blanks > 0;
            gap = gap == Gap.Titled || (hasBlank && look == RowLook.Lone) ? Gap.Titled : Gap.Plain;
        }

        return (Count < MostRows && rows.HasEnded) || blanks >= EndlessBlanks ? Sequel.End : Sequel.Unknown;
    }

    private bool IsKnownTitle(Row row)
    {
        if (titleLabels.Count == 0 || row.IsBlank())
        {
            return false;
        }

        ReadOnlySpan<byte> label = Wording.LabelOf(row.Text(row.FirstFilled()));
        for (int index = 0; index < titleLabels.Count && !label.IsEmpty; index++)
        {
            if (label.SequenceEqual(titleLabels[index]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Sets the header at the end and its titles apart from what belongs to the table above.</summary>
    private void TakeHeader(TableState table)
    {
        int header = TrailerEnd = Count - 1;
        bool isRepeat = _entries[header].Look == RowLook.Repeat;
        Decide(header, isRepeat ? Verdict.Repeat : Verdict.NewHeader);
        int firstBlank = table.IsSetOff ? 0 : _entries.FindIndex(entry => entry.Look == RowLook.Blank);
        int titles = 0;
        for (int offset = header - 1; offset >= 0; offset--)
        {
            Entry entry = _entries[offset];

            // A repeat has as many titles as the first header had. Any other title has no blank between it and the
            // header, or one between it and the data.
            bool isInPlace = (isRepeat && titles < titleLabels.Count)
                || (firstBlank < 0 ? !isRepeat : offset >= firstBlank);
            bool mayBeTitle = entry.Look is RowLook.Lone or RowLook.Aside or RowLook.Comment or RowLook.Rule;
            if (entry.Look != RowLook.Blank && !entry.IsKnownTitle && !(mayBeTitle && isInPlace))
            {
                break;
            }

            titles += entry.Look == RowLook.Blank ? 0 : 1;
            Decide(TrailerEnd = offset, entry.Look == RowLook.Blank ? Verdict.Blank : Verdict.Title);
        }

        EndsTable = !isRepeat || (table.HasData && (TrailerEnd < header || table.IsSetOff));
    }

    /// <summary>Judges each row as if no data followed the interlude.</summary>
    private void JudgeFromAbove(RowsAhead rows, TableState table)
    {
        Verdict above = Verdict.Data;
        bool isAfterBlank = table.IsSetOff, isAttached = !table.IsSetOff;
        bool isLast = Sequel != Sequel.Data && table.HasData;
        TableProfile profile = table.Profile;
        for (int offset = 0; offset < TrailerEnd && rows.TryGet(offset, out Row row); offset++)
        {
            RowLook look = _entries[offset].Look;
            Verdict verdict = look switch
            {
                RowLook.Blank => Verdict.Blank,
                RowLook.Rule when !(table.HasData && profile.IsOneColumnOfText) => Verdict.Rule,
                RowLook.Comment => Verdict.Comment,
                RowLook.Footnote => Verdict.Remark,
                RowLook.Totals when TotalsRow.Read(row, profile)
                    .IsTotals(table.Sums, row.Line, isLast, followsTotals: above == Verdict.Totals) => Verdict.Totals,
                RowLook.Aside when table.HasData => Verdict.Remark,
                RowLook.Lone when isAttached && IsRestOfCell(row, profile) => Verdict.Data,
                RowLook.Lone when above != Verdict.Data || ReadsAsRemark(row, profile, isAfterBlank) => Verdict.Remark,
                _ => Verdict.Data,
            };
            Decide(offset, verdict);
            isAttached &= look == RowLook.Lone;
            isAfterBlank = verdict is Verdict.Blank or Verdict.Rule;
            above = isAfterBlank ? above : verdict;
        }
    }

    /// <summary>
    /// Finds the trailer, and takes back the remarks above it that are as likely damaged or sparse rows.
    /// </summary>
    private void JudgeFromBelow(RowsAhead rows, TableProfile profile)
    {
        TrailerStart = TrailerEnd;
        while (Sequel != Sequel.Data && TrailerStart > 0 && this[TrailerStart - 1] != Verdict.Data)
        {
            TrailerStart--;
        }

        for (int offset = 0; offset < TrailerStart && rows.TryGet(offset, out Row row); offset++)
        {
            bool isWorded = _entries[offset].Look == RowLook.Footnote;
            if (this[offset] == Verdict.Remark && !isWorded && !IsGroupHeading(row, profile))
            {
                Decide(offset, Verdict.Data);
            }
        }
    }

    private void Decide(int offset, Verdict verdict) => _entries[offset] = _entries[offset] with { Verdict = verdict };

    private readonly record struct Entry(RowLook Look, bool IsKnownTitle)
    {
        public Verdict Verdict { get; init; }
    }
}
