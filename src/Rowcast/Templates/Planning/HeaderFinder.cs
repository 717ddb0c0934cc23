using Rowcast.Office.Addresses;
using Rowcast.Rows;

namespace Rowcast.Templates.Planning;

/// <summary>The rows of a table's header, and for each of its columns that has a name of the data's, which.</summary>
internal sealed record Header(int Table, int Top, int Bottom, IReadOnlyDictionary<int, int> Columns)
{
    /// <summary>True when no name was found, so that the columns are those of the row under it.</summary>
    public bool IsByPosition { get; init; }

    /// <summary>The lowest heading that starts at a column.</summary>
    public TemplateCell? CellAt(TemplateTable table, int column) => Enumerable.Range(Top, Bottom - Top + 1).Reverse()
        .Select(row => table.RowAt(row)?.At(column))
        .FirstOrDefault(cell => !string.IsNullOrWhiteSpace(cell?.Text));
}

/// <summary>Finds the rows of a template that have the names of the data's columns.</summary>
internal sealed class HeaderFinder(IReadOnlyList<TemplateTable> tables, Table data)
{
    /// <summary>A cell that is merged over more rows is a label beside the table.</summary>
    private const int MostRows = 3;

    /// <summary>
    /// Equal cells of a sheet share one string, which is looked up once, however long it is and however often it is
    /// repeated.
    /// </summary>
    private readonly Dictionary<string, int> _columnsByText = new(ReferenceEqualityComparer.Instance);

    /// <summary>Given a table, a row, a cell and the column that it names, whether it labels a single value.</summary>
    public Func<int, int, TemplateCell, int, bool>? IsLabel { get; init; }

    /// <summary>
    /// A title or a summary may share names with the data, so the row that matches most is the header, or a part of
    /// it. It lies above <paramref name="end"/>, and is no row of a table that <paramref name="isBarred"/> holds for.
    /// </summary>
    public Header? Find(int[] candidates, int end, Func<int, int, bool> isBarred)
    {
        Header? best = null;
        foreach (int table in data.HasHeader ? candidates : [])
        {
            foreach (TemplateRow row in tables[table].Rows.TakeWhile(row => row.Index < end))
            {
                Dictionary<int, int> columns = NamesIn(table, row.Index);
                if (columns.Count > (best?.Columns.Count ?? 0) && !isBarred(table, row.Index))
                {
                    best = new Header(table, row.Index, row.Index, columns);
                }
            }
        }

        while (best is not null && best.Bottom - best.Top + 1 < MostRows && Taller(best, end) is { } taller)
        {
            best = taller;
        }

        return best;
    }

    /// <summary>For each of a row's cells that has a name of the data's, which. A placeholder is no name.</summary>
    public Dictionary<int, int> NamesIn(int table, int row) => Number(
        from cell in data.HasHeader ? tables[table].RowAt(row)?.Cells ?? [] : []
        let column = ColumnNamed(cell.Text)
        where column >= 0 && IsLabel?.Invoke(table, row, cell, column) != true
        select (cell.Column, column));

    private Header? Taller(Header header, int end)
    {
        Header down = Matched(header with { Bottom = header.Bottom + 1 });
        if (down.Bottom < end && Belongs(down.Bottom, header, down))
        {
            return down;
        }

        Header? up = header.Top > 0 ? Matched(header with { Top = header.Top - 1 }) : null;
        return up is not null && Belongs(up.Top, header, up) ? up : null;
    }

    /// <summary>
    /// A row is part of the header if a heading is merged into it, or if it has more of the names and is blank where
    /// the names that were found stand.
    /// </summary>
    private bool Belongs(int row, Header header, Header taller)
    {
        TemplateTable table = tables[header.Table];
        int neighbour = row > header.Bottom ? header.Bottom : header.Top;
        if (table.Merges.Any(merge => merge.HasRow(row) && merge.HasRow(neighbour)
            && merge.Bottom - merge.Top < MostRows && header.Columns.ContainsKey(merge.Left)))
        {
            return true;
        }

        IReadOnlyList<TemplateCell> cells = table.RowAt(row)?.Cells ?? [];
        bool IsFilled(int column) => cells.Any(cell => cell.Column == column && cell.IsConstant);
        bool isGroups = row < header.Top && table.Merges.Any(merge => merge.HasRow(row) && merge.Right > merge.Left);
        return taller.Columns.Count > header.Columns.Count
            && cells.All(cell => cell.Formula is null && !cell.IsNumber)
            && (isGroups || !header.Columns.Keys.Any(IsFilled));
    }

    /// <summary>A column is named by all its headings together, or else by the lowest of them that is a name.</summary>
    private Header Matched(Header header)
    {
        TemplateTable table = tables[header.Table];
        int[] rows = [.. Enumerable.Range(header.Top, header.Bottom - header.Top + 1)];
        Area[] groups = [.. table.Merges.Where(merge => rows.Any(merge.HasRow) && merge.Right > merge.Left)];
        IEnumerable<int> places = rows.SelectMany(row => table.RowAt(row)?.Cells ?? []).Select(cell => cell.Column);
        return header with { Columns = Number(places.Distinct().Order().Select(place => (place, Named(place)))) };

        int Named(int place)
        {
            string[] all = [.. rows.Select(row => TextAt(row, GroupStart(row, place))).Where(IsText).Distinct()];
            IEnumerable<string> own = rows.Reverse().Select(row => TextAt(row, place));
            return own.Prepend(string.Join(' ', all)).Select(ColumnNamed).FirstOrDefault(column => column >= 0, -1);
        }

        int GroupStart(int row, int place) => groups.Where(merge => merge.HasRow(row) && merge.HasColumn(place))
            .Select(merge => merge.Left).FirstOrDefault(place);

        string TextAt(int row, int place) => table.RowAt(row)?.At(place) is { } cell
            && IsLabel?.Invoke(header.Table, row, cell, ColumnNamed(cell.Text)) != true
                ? cell.Text.Trim()
                : "";

        static bool IsText(string text) => text.Length > 0;
    }

    /// <summary>A name that the header repeats takes the data's repeat of it, if there is one.</summary>
    private Dictionary<int, int> Number(IEnumerable<(int Place, int Column)> found)
    {
        Dictionary<int, int> columns = [], uses = [];
        foreach ((int place, int column) in found.Where(match => match.Column >= 0))
        {
            int use = uses[column] = uses.GetValueOrDefault(column) + 1;
            columns[place] =
                use > 1 && data.Find($"{data.Names[column]}_{use}") is >= 0 and int repeat ? repeat : column;
        }

        return columns;
    }

    private int ColumnNamed(string text)
    {
        if (!_columnsByText.TryGetValue(text, out int column))
        {
            _columnsByText[text] = column = text.Trim() is { Length: > 0 } name && !IsPlaceholder(name)
                ? data.Find(name)
                : -1;
        }

        return column;
    }

    /// <summary>A loose match would overlook the braces.</summary>
    private bool IsPlaceholder(string text) => text is ['{', '{', ..] or ['«', ..] && !data.Names.Contains(text);
}
