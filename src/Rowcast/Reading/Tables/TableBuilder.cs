using Rowcast.Reading.Detection;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>Works out the columns from the first rows, which have been marked.</summary>
internal sealed class TableBuilder(RowBatch sample, IRecords records, ReadOptions options, WarningLog log)
{
    /// <summary>Known once the table is built.</summary>
    public RowWidths Widths { get; private set; }

    /// <summary>The sample's first row is the header, if there is one. The sample becomes the table's.</summary>
    public Table Build()
    {
        if (options.Trim)
        {
            RowTidier.Trim(sample);
        }

        List<string> names = [];
        long headerLine = 0;
        if (options.HasHeader && sample.Count > 0)
        {
            headerLine = sample[0].Line;
            if (HeaderCheck.LooksLikeData(FirstRowsOfData()))
            {
                log.Warn(
                    "header-like-data",
                    "the first row is taken as the header but looks like data; pass --no-header if it is",
                    records.Name,
                    headerLine);
            }

            for (int column = 0; column < sample[0].StoredCount; column++)
            {
                names.Add(sample[0][column].ToString().Trim());
            }

            sample.RemoveFirst(1);
        }
        else
        {
            names.AddRange(Enumerable.Repeat("", CommonestLength()));
        }

        int width = options.KeepEmpty ? names.Count : WidthWithoutEmptyEnd(names);
        Widths = new RowWidths(width, UsualLength(names.Count));
        names.RemoveRange(width, names.Count - width);
        new RowTidier(Widths, records, options).Apply(sample);
        sample.Warnings.Clear();
        for (int index = 0; index < sample.Count; index++)
        {
            while (names.Count < sample[index].Count)
            {
                names.Add("");
            }
        }

        return new Table(NameColumns(names, options.HasHeader ? width : 0, log, records.Name, headerLine), sample)
        {
            HasHeader = options.HasHeader,
            HeaderLine = headerLine,
            IsCommaDelimited = records.IsCommaDelimited,
        };
    }

    /// <summary>The header and what it is to be compared with.</summary>
    private RowBatch FirstRowsOfData()
    {
        var rows = new RowBatch();
        for (int index = 0; index < sample.Count && rows.Count <= HeaderCheck.RowsCompared; index++)
        {
            if (sample[index].Kind == RowKind.Data)
            {
                rows.AddCopy(sample, index);
            }
        }

        return rows;
    }

    /// <summary>
    /// The header's length, or the greater one that nine in ten rows reach, as when each ends in a delimiter.
    /// </summary>
    private int UsualLength(int ofHeader)
    {
        List<int> longer = [];
        int rows = 0;
        for (int index = 0; index < sample.Count; index++)
        {
            RowEntry entry = sample.Entries[index];
            rows += entry.Kind == RowKind.Data && (entry.CellCount > 1 || !records.IsEmpty(sample, index)) ? 1 : 0;
            if (entry.Kind == RowKind.Data && entry.CellCount > ofHeader)
            {
                longer.Add(entry.CellCount);
            }
        }

        longer.Sort();
        int needed = rows - (rows / 10);
        return longer.Count > 0 && longer.Count >= needed ? longer[^needed] : ofHeader;
    }

    private int CommonestLength()
    {
        IEnumerable<int> rows = Enumerable.Range(0, sample.Count);
        int[] filled = [.. rows.Where(index => !records.IsEmpty(sample, index))];
        return (filled.Length > 0 ? filled : rows).CountBy(index => sample[index].StoredCount)
            .OrderByDescending(length => length.Value).FirstOrDefault().Key;
    }

    private int WidthWithoutEmptyEnd(List<string> names)
    {
        int width = names.FindLastIndex(name => name.Length > 0) + 1;
        for (int index = 0; index < sample.Count; index++)
        {
            Span<CellRange> cells = sample[index].Kind == RowKind.Discarded ? [] : sample.CellsOf(index);
            width = Math.Max(width, RowTidier.FilledLength(cells[..Math.Min(cells.Length, names.Count)]));
        }

        return width;
    }

    /// <summary>Makes the names unique, and warns of changes to the first <paramref name="width"/>.</summary>
    public static string[] NameColumns(List<string> given, int width, WarningLog log, string file, long headerLine)
    {
        string[] names = ColumnNames.MakeUnique(
            [.. given.Select((name, index) => name.Length > 0 ? name : ColumnNames.ForPosition(index))],
            hasPriority: index => given[index].Length > 0);
        for (int index = 0; index < width; index++)
        {
            if (names[index] != given[index])
            {
                string why = given[index].Length == 0
                    ? "has no name"
                    : $"repeats the name {VisibleText.Quote(given[index])}";
                string message = $"column {index + 1} {why}, so it is called {VisibleText.Quote(names[index])}";
                log.Warn("renamed-column", message, file, headerLine);
            }
        }

        return names;
    }
}
