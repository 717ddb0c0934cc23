using System.Text;
using Rowcast.Rows;

namespace Rowcast.Reading;

/// <summary>
/// Makes each <see cref="TextWrapper"/> into its text, in the batches where the scanner has seen one.
/// </summary>
internal sealed class Unwrapping(bool keepsWrappers, bool trims) : IBatchStep
{
    /// <summary>
    /// The same rows with their cells and names unwrapped, unless the output <paramref name="keepsWrappers"/>. In both
    /// cases the table tells its <see cref="Table.WrappedColumns"/>.
    /// </summary>
    public static IRowSource Of(IRowSource source, ReadOptions options, bool keepsWrappers)
    {
        Table table = source.Table;
        var step = new Unwrapping(keepsWrappers, options.Trim);
        if (table.Sample.MayHoldWrappers || table.Names.Any(IsLikeWrapper))
        {
            table = new Table(keepsWrappers ? table.Names : UnwrapNames(table.Names), table.Sample)
            {
                HasHeader = table.HasHeader,
                HeaderLine = table.HeaderLine,
                IsCommaDelimited = table.IsCommaDelimited,
                SourceTypes = table.SourceTypes,
                ExtraColumns = table.ExtraColumns,
                WrappedColumns = FindWrappedColumns(table.Sample),
            };
        }

        step.Apply(table.Sample);
        return new SteppedSource(source, table, step);
    }

    public void Apply(RowBatch batch)
    {
        if (keepsWrappers || !batch.MayHoldWrappers)
        {
            return;
        }

        batch.MayHoldWrappers = false;
        for (int row = 0; row < batch.Count; row++)
        {
            foreach (ref CellRange cell in batch.CellsOf(row))
            {
                if (TextWrapper.TryUnwrap(batch.Data.AsSpan(cell.Start, cell.Length), out ReadOnlySpan<byte> text))
                {
                    int spaces = trims ? text.Length - text.TrimStart(" \t"u8).Length : 0;
                    int start = cell.Start + TextWrapper.Opening.Length + spaces;
                    int length = trims ? text.Trim(" \t"u8).Length : text.Length;
                    cell = new CellRange(start, Quotes.Undouble(batch.Data.AsSpan(start, length)));
                }
            }
        }
    }

    /// <summary>An empty wrapper says nothing about its column, and neither does one in a row of totals.</summary>
    private static HashSet<int> FindWrappedColumns(RowBatch sample)
    {
        HashSet<int> columns = [];
        for (int index = 0; index < sample.Count; index++)
        {
            Row row = sample[index];
            for (int column = 0; column < row.StoredCount && row.Kind == RowKind.Data; column++)
            {
                if (TextWrapper.TryUnwrap(row[column], out ReadOnlySpan<byte> text) && !text.IsEmpty)
                {
                    columns.Add(column);
                }
            }
        }

        return columns;
    }

    private static bool IsLikeWrapper(string name) => name.StartsWith("=\"", StringComparison.Ordinal);

    private static string[] UnwrapNames(IReadOnlyList<string> names) =>
        ColumnNames.MakeUnique([.. names.Select(UnwrapName)], hasPriority: column => !IsLikeWrapper(names[column]));

    private static string UnwrapName(string name, int column)
    {
        // A repeated name has been given an ending such as _2.
        int end = name.LastIndexOf('"') + 1;
        bool endsAsRepeat = name.AsSpan(end) is ['_', .. var number] && !number.ContainsAnyExceptInRange('0', '9');
        byte[] wrapper = Encoding.UTF8.GetBytes(endsAsRepeat ? name[..end] : name);
        if (!TextWrapper.TryUnwrap(wrapper, out ReadOnlySpan<byte> text))
        {
            return name;
        }

        string unwrapped = Encoding.UTF8.GetString(text).Replace("\"\"", "\"", StringComparison.Ordinal).Trim();
        return unwrapped.Length > 0 ? unwrapped : ColumnNames.ForPosition(column);
    }
}
