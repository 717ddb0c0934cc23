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
            : FillsNames && cell.Text.Length < 1000 ? MergeField().Matches(cell.Text).Select(match => match.Groups[1].Value)
            : [];
        IReadOnlyList<int>[] known = [.. texts.Select(fields.Peek).OfType<IReadOnlyList<int>>()];
        return known is [] ? null : [.. known.SelectMany(columns => columns).Distinct()];
    }

    /// <summary>A header, and its pattern row if placeholders show that.</summary>
    public (Header Header, int? Pattern)? Find(int[] candidates, int? patternRow)
    {
        var finder = new HeaderFinder(template.Tables, data);
        int end = patternRow ?? int.MaxValue;
        if (!HasFields)
        {
            return finder.Find(candidates, end, IsTaken) is { } only ? (only, null) : null;
        }

        Header? named = finder.Find(candidates, end, (table, row) => IsTaken(table, row) || IsOfFields(finder, table, row));
        bool isLabel = named?.Columns.Values.ToArray() is [int one] && KnownFields.Any(read => read.Contains(one));
        (Header Header, int? Pattern, int Score)? best =
            named is null || isLabel ? null : (named, null, named.Columns.Values.Distinct().Count(Varies));
        foreach (int table in candidates)
        {
            foreach (TemplateRow row in template.Tables[table].Rows.Where(row => !IsTaken(table, row.Index)))
            {
                if ((patternRow ?? row.Index) == row.Index && AsPattern(finder, table, row, patternRow is not null)
                    is (Header header, int score) && (score > (best?.Score ?? -1) || patternRow is not null))
                {
                    best = (header, row.Index, score);
                }
            }
        }

        return best is { } found ? (found.Header, found.Pattern) : null;
    }

    /// <summary>What Word shows for a merge field.</summary>
    [GeneratedRegex("«([^«»]+)»")]
    private static partial Regex MergeField();

    /// <summary>Whether a row has labels beside its placeholders, or above those of the next row.</summary>
    private bool IsOfFields(HeaderFinder finder, int table, int row)
    {
        TemplateTable own = template.Tables[table];
        int places = own.RowAt(row)!.Cells.Count(cell => ReadBy(cell) is not null)
            + Named.Count(cell => cell.Table == table && cell.Row == row);
        return (places > 0 && places >= finder.NamesIn(table, row).Count)
            || own.RowAt(row + 1)?.Cells.Any(cell => ReadBy(cell) is [_, ..]) == true;
    }

    private (Header Header, int Score)? AsPattern(HeaderFinder finder, int table, TemplateRow row, bool isChosen)
    {
        Dictionary<int, int[]> places = row.Cells.Select(cell => (cell.Column, Read: ReadBy(cell) ?? []))
            .Where(place => place.Read.Length > 0).ToDictionary();
        if (places.Count == 0)
        {
            return null;
        }

        TemplateCell[] above = [.. template.Tables[table].RowAt(row.Index - 1)?.Cells.Where(IsLabel) ?? []];
        bool isHeaded = above.Length > 0 && above.Length == template.Tables[table].RowAt(row.Index - 1)!.Cells.Count(
            cell => cell.HasContent);
        Dictionary<int, int> names = isHeaded ? finder.NamesIn(table, row.Index - 1) : [];
        int score = places.Values.SelectMany(read => read).Union(names.Values).Count(Varies);
        var header = new Header(table, row.Index - 1, row.Index - 1, names);
        if (names.Keys.Except(places.Keys).Any())
        {
            return (header, score);
        }

        bool looksLikeLine = (isHeaded && (above.Length > 1 || names.Count > 0))
            || (places.Count > 1 && !row.Cells.Any(IsLabel));
        Dictionary<int, int> own = places.Where(place => isChosen || place.Value.Any(Varies))
            .ToDictionary(place => place.Key, place => place.Value[0]);
        return isChosen || (own.Count > 0 && looksLikeLine)
            ? (header with { Columns = own, IsByPosition = true }, score)
            : null;

        bool IsLabel(TemplateCell cell) => cell.IsText && ReadBy(cell) is null;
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
