using System.Text.RegularExpressions;
using Rowcast.Rows;
using Rowcast.Templates.Fields;
using Rowcast.Writing;

namespace Rowcast.Templates.Planning;

/// <summary>
/// Finds the table in a template that has placeholders. A title block has labels and values too, so what tells the
/// table is that its columns differ among the rows of one document.
/// </summary>
/// <param name="template">The template.</param>
/// <param name="data">The table that is to be placed.</param>
/// <param name="fields">Its fields.</param>
/// <param name="split">How its rows are shared out, if they are.</param>
internal sealed partial class TableChoice(Template template, Table data, FieldTable fields, Sharing? split)
{
    /// <summary>A longer text is not searched, as it may stand in many thousands of rows.</summary>
    private const int LongestMergeCell = 1000;

    private readonly Dictionary<int, bool> _varies = [];

    /// <summary>The cells that are filled by their defined names.</summary>
    public IReadOnlyList<FieldCell> Named { get; init; } = [];

    public bool FillsNames { get; init; }

    /// <summary>Says whether a row of a table belongs to other data already.</summary>
    public Func<int, int, bool> IsTaken { get; init; } = (_, _) => false;

    /// <summary>Whether the template has a place for some value, and so need not have a table.</summary>
    public bool HasFields => Named.Count > 0 || KnownFields.Any();

    private IEnumerable<IReadOnlyList<int>> KnownFields =>
        template.FieldTexts.Concat(FillsNames ? template.FieldNames.Where(fields.HasName) : [])
            .Select(fields.Peek).OfType<IReadOnlyList<int>>();

    /// <summary>The columns that a cell's known placeholders take from a row; null if it has none.</summary>
    public int[]? ReadBy(TemplateCell cell)
    {
        IEnumerable<string> texts = cell.Formula is not null ? []
            : Braces.MayBeIn(cell.Text) ? Braces.In(cell.Text).Select(found => found.Inside)
            : FillsNames && cell.Text.Length < LongestMergeCell
                ? MergeField().Matches(cell.Text).Select(match => match.Groups[1].Value)
            : [];
        IReadOnlyList<int>[] known = [.. texts.Select(fields.Peek).OfType<IReadOnlyList<int>>()];
        return known is [] ? null : [.. known.SelectMany(columns => columns).Distinct()];
    }

    /// <summary>A header, and its pattern row if placeholders show that.</summary>
    public (Header Header, int? Pattern)? Find(int[] candidates, int? patternRow)
    {
        int end = patternRow ?? int.MaxValue;
        if (!HasFields)
        {
            Header? only = new HeaderFinder(template.Tables, data).Find(candidates, end, IsTaken);
            return only is null ? null : (only, null);
        }

        var finder = new HeaderFinder(template.Tables, data) { IsLabel = IsLabel };
        Header? named =
            finder.Find(candidates, end, (table, row) => IsTaken(table, row) || HeadsFields(finder, table, row));
        (Header Header, int? Pattern, int Score)? best =
            named is null || IsStray(named) ? null : (named, null, named.Columns.Values.Distinct().Count(Varies));
        var patterns =
            from table in candidates
            from row in template.Tables[table].Rows
            where (patternRow ?? row.Index) == row.Index && !IsTaken(table, row.Index) && row.Cells.Any(ReadsRow)
            from block in BlocksOf(template.Tables[table], row.Index)
            select (row.Index, AsPattern(finder, table, row.Index, block, isChosen: patternRow is not null));
        foreach ((int row, (Header Header, int Score)? found) in patterns)
        {
            if (found is (Header header, int score) && score > (best?.Score ?? -1))
            {
                best = (header, row, score);
            }
        }

        return best is { } chosen ? (chosen.Header, chosen.Pattern) : null;
    }

    /// <summary>What Word shows for a merge field.</summary>
    [GeneratedRegex("«([^«»]+)»")]
    private static partial Regex MergeField();

    /// <summary>
    /// The runs of columns that a row or the one above it fills. An empty column parts a table from a box.
    /// </summary>
    private static List<HashSet<int>> BlocksOf(TemplateTable table, int row)
    {
        List<HashSet<int>> blocks = [];
        foreach (int column in TableColumns.Filled(table, row - 1).Union(TableColumns.Filled(table, row)).Order())
        {
            if (blocks is [] || (table.IsSheet && !blocks[^1].Contains(column - 1)))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(column);
        }

        return blocks;
    }

    private bool ReadsRow(TemplateCell cell) => ReadBy(cell) is [_, ..];

    private bool IsPlainText(TemplateCell cell) => cell.IsText && ReadBy(cell) is null;

    /// <summary>
    /// Whether a cell with a column's name stands to the left of the place for that value, or alone with one.
    /// </summary>
    private bool IsLabel(int table, int row, TemplateCell cell, int column)
    {
        TemplateRow own = template.Tables[table].RowAt(row)!;
        TemplateCell? next = own.At(template.Tables[table].MergeAt(row, cell.Column)?.Right + 1 ?? cell.Column + 1);
        bool isPair = own.At(cell.Column - 1)?.HasContent != true && own.At(next?.Column + 1 ?? -1)?.HasContent != true;
        return (next is not null && ReadBy(next) is { } read && (read.Contains(column) || isPair))
            || Named.Any(place => (place.Table, place.Row, place.Column) == (table, row, cell.Column + 1));
    }

    /// <summary>Whether placeholders stand under a row's names, or beside them in the same block.</summary>
    private bool HeadsFields(HeaderFinder finder, int table, int row)
    {
        TemplateTable own = template.Tables[table];
        int[] places = [.. (own.RowAt(row + 1)?.Cells ?? []).Where(ReadsRow).Select(cell => cell.Column)];
        return places is not []
            && BlocksOf(own, row + 1)
                .Any(block => block.Overlaps(places) && block.Overlaps(finder.NamesIn(table, row).Keys));
    }

    /// <summary>
    /// One name is no table if a placeholder has its column, or if it heads a place to write in by hand.
    /// </summary>
    private bool IsStray(Header header)
    {
        TemplateTable table = template.Tables[header.Table];
        return header.Columns.ToArray() is [(int place, int column)]
            && (KnownFields.Any(read => read.Contains(column))
                || (!Varies(column) && table.RowAt(header.Bottom)!.Cells.Count(IsPlainText) > 1
                    && table.RowAt(header.Bottom + 1)?.At(place)?.HasContent != true));
    }

    private (Header Header, int Score)? AsPattern(
        HeaderFinder finder, int table, int row, HashSet<int> block, bool isChosen)
    {
        TemplateCell[] cells = CellsIn(row), above = CellsIn(row - 1);
        Dictionary<int, int[]> places = cells.Where(ReadsRow).ToDictionary(cell => cell.Column, cell => ReadBy(cell)!);
        bool isHeaded = above.Any(IsPlainText) && above.All(cell => cell.IsText && !ReadsRow(cell));
        Dictionary<int, int> names = finder.NamesIn(table, row - 1);
        names = block.Overlaps(names.Keys) ? names : [];
        int score = places.Values.SelectMany(read => read).Union(names.Values).Count(Varies);
        var header = new Header(table, row - 1, row - 1, names);
        if (places.Count > 0 && names.Keys.Except(places.Keys).Any())
        {
            return (header, score);
        }

        bool looksLikeLine =
            (isHeaded && (above.Length > 1 || names.Count > 0)) || (places.Count > 1 && !cells.Any(IsPlainText));
        Dictionary<int, int> own = places.ToDictionary(place => place.Key, place => place.Value[0]);
        return own.Count > 0 && (isChosen || (looksLikeLine && score > 0))
            ? (header with { Columns = own, IsByPosition = true }, score)
            : null;

        TemplateCell[] CellsIn(int index) =>
            [.. (template.Tables[table].RowAt(index)?.Cells ?? [])
                .Where(cell => cell.HasContent && block.Contains(cell.Column))];
    }

    private bool Varies(int column)
    {
        if (!_varies.TryGetValue(column, out bool varies))
        {
            RowBatch sample = data.Sample;
            _varies[column] = varies = Enumerable.Range(0, sample.Count)
                .Any(row => Agreement.Differs(sample[split?.Sample[row] ?? 0], sample[row], column));
        }

        return varies;
    }
}
