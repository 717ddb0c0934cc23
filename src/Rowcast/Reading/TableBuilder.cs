using Rowcast.Reading.Detection;
using Rowcast.Reading.Scanning;
using Rowcast.Rows;

namespace Rowcast.Reading;

/// <summary>Works out the columns from the first records.</summary>
internal sealed class TableBuilder(RowBatch sample, Dialect dialect, ReadOptions options, string file, WarningLog log)
{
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
            if (HeaderCheck.LooksLikeData(sample))
            {
                log.Warn("header-like-data", "the first row is taken as the header but looks like data; pass --no-header if it is", file, headerLine);
            }

            names.AddRange(Enumerable.Range(0, sample[0].StoredCount).Select(column => sample[0][column].ToString().Trim()));
            sample.Entries[1..].CopyTo(sample.Entries);
            sample.Count--;
        }
        else
        {
            names.AddRange(Enumerable.Repeat("", CommonestLength()));
        }

        int width = options.KeepEmpty ? names.Count : WidthWithoutEmptyEnd(names);
        names.RemoveRange(width, names.Count - width);
        new RowTidier(width, dialect, options).Apply(sample);
        sample.Warnings.Clear();
        int longest = Enumerable.Range(0, sample.Count).Select(index => sample[index].Count).Append(width).Max();
        names.AddRange(Enumerable.Repeat("", longest - width));
        return new Table(NameColumns(names, options.HasHeader ? width : 0, log, file, headerLine), sample)
        {
            HasHeader = options.HasHeader,
            HeaderLine = headerLine,
            IsCommaDelimited = dialect.Delimiter == ",",
        };
    }

    private int CommonestLength()
    {
        IEnumerable<int> rows = Enumerable.Range(0, sample.Count);
        int[] filled = [.. rows.Where(index => !RowTidier.IsEmpty(sample, index, dialect))];
        return (filled.Length > 0 ? filled : rows).CountBy(index => sample[index].StoredCount).OrderByDescending(length => length.Value)
            .FirstOrDefault().Key;
    }

    private int WidthWithoutEmptyEnd(List<string> names)
    {
        int width = names.FindLastIndex(name => name.Length > 0) + 1;
        for (int index = 0; index < sample.Count; index++)
        {
            Span<CellRange> cells = sample.CellsOf(index);
            width = Math.Max(width, RowTidier.FilledLength(cells[..Math.Min(cells.Length, names.Count)]));
        }

        return width;
    }

    /// <summary>Makes the names unique, with a warning for each of the first <paramref name="width"/> that has to change.</summary>
    public static string[] NameColumns(List<string> given, int width, WarningLog log, string file, long headerLine)
    {
        string[] names = ColumnNames.MakeUnique(
            [.. given.Select((name, index) => name.Length > 0 ? name : ColumnNames.ForPosition(index))],
            hasPriority: index => given[index].Length > 0);
        for (int index = 0; index < width; index++)
        {
            if (names[index] != given[index])
            {
                string why = given[index].Length == 0 ? "has no name" : $"repeats the name {VisibleText.Quote(given[index])}";
                log.Warn("renamed-column", $"column {index + 1} {why}, so it is called {VisibleText.Quote(names[index])}", file, headerLine);
            }
        }

        return names;
    }
}
