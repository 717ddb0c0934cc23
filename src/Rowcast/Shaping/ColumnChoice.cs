using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Shaping;

/// <summary>The columns that are written and their names, as selecting, dropping and renaming leave them.</summary>
internal sealed class ColumnChoice
{
    /// <summary><paramref name="unnamed"/> are the columns that only long rows have.</summary>
    public ColumnChoice(Table table, ShapeOptions options, IEnumerable<int> unnamed)
    {
        var finder = new ColumnFinder(table, options.Rename);
        Dictionary<int, string> newNames = NewNames(table, finder, options.Rename);
        HashSet<int> dropped = [.. options.Drop.Select(name => finder.Require(name, "--drop"))];
        IEnumerable<int> all = Enumerable.Range(0, table.Names.Count);
        List<(int Origin, string? NewName)> chosen = options.Select.Count > 0
            ? [.. options.Select.Select(column => (finder.Require(column.Column, "--select"), column.NewName))]
            : [.. all.Select(origin => (origin, (string?)null))];
        if (options is { Drop.Count: > 0, Select.Count: 0 })
        {
            int[] extra = [.. unnamed.Except(dropped).Except(newNames.Keys)];
            dropped.UnionWith(extra);
            Check = new ExtraCellCheck(extra, table.Names.Count);
        }

        chosen.RemoveAll(column => dropped.Contains(column.Origin));
        if (chosen.Count == 0)
        {
            throw RowcastException.Usage("--drop leaves no column to write; keep at least one");
        }

        RequireWritten(table, newNames.Keys.Except(chosen.Where(column => column.NewName is null).Select(OriginOf)));
        Origins = [.. chosen.Select(OriginOf)];
        Names = [.. chosen.Select(column => column.NewName ?? NameOf(column.Origin))];
        HasNewNames = newNames.Count > 0 || chosen.Any(column => column.NewName is not null);
        RequireDistinct(Names, newNames);

        string NameOf(int origin) => newNames.GetValueOrDefault(origin, table.Names[origin]);

        static int OriginOf((int Origin, string? NewName) column) => column.Origin;
    }

    /// <summary>Where each written column is in the table.</summary>
    public int[] Origins { get; }

    public string[] Names { get; }

    public bool HasNewNames { get; }

    /// <summary>To be done while the rows still have all their cells.</summary>
    public ExtraCellCheck? Check { get; }

    private static Dictionary<int, string> NewNames(
        Table table, ColumnFinder finder, IReadOnlyList<RenamedColumn> renamed)
    {
        Dictionary<int, string> newNames = [];
        foreach (RenamedColumn column in renamed)
        {
            int origin = finder.RequireAsRead(column.Column, "--rename");
            if (!newNames.TryAdd(origin, column.NewName))
            {
                throw RowcastException.Usage(
                    $"--rename: column {VisibleText.Quote(table.Names[origin])} is given two names; "
                    + "keep one, or copy the column with --add");
            }
        }

        return newNames;
    }

    private static void RequireWritten(Table table, IEnumerable<int> renamedInVain)
    {
        if (renamedInVain.Select(origin => table.Names[origin]).FirstOrDefault() is { } name)
        {
            throw RowcastException.Usage(
                $"--rename does not apply to column {VisibleText.Quote(name)}, "
                + "which --select or --drop leaves out or names otherwise");
        }
    }

    private static void RequireDistinct(string[] names, Dictionary<int, string> newNames)
    {
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is not { } repeated)
        {
            return;
        }

        throw RowcastException.Usage(
            $"{(newNames.ContainsValue(repeated) ? "--rename" : "--select")}: "
            + $"two columns would be named {VisibleText.Quote(repeated)}; "
            + $"give one another name, as in other={VisibleText.Shorten(repeated)}");
    }
}
