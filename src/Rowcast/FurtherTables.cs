using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Values;
using Rowcast.Writing;

namespace Rowcast;

/// <summary>A further table for a template, or a further sheet for a fresh workbook.</summary>
/// <param name="Name">The sheet's name; in a template, that of the sheet or table to prefer.</param>
/// <param name="Input">Its rows, which are read as they were saved and are not shaped.</param>
public sealed record NamedTable(string Name, Input Input);

/// <summary>Opens the inputs beside the main one. What the user said of its layout does not hold for them.</summary>
internal sealed class FurtherTables(ConversionOptions options, OutputFormat format, RunContext run) : IDisposable
{
    private readonly List<NamedRows> _named = [];

    public IReadOnlyList<NamedRows> Named => _named;

    public IRowSource Open(Input input) => OpenRows(input).Source;

    /// <summary>Puts the rows of the named tables aside.</summary>
    public void Load()
    {
        foreach ((string name, Input input) in options.Tables)
        {
            (IRowSource source, TypeOptions types) = OpenRows(input);
            using (source)
            {
                Table table = source.Table;
                var typed = new ColumnTypes(table, types with { Columns = Known(types.Columns, table) });
                typed.Show(options.Display with { Formats = Known(options.Display.Formats, table) }, run.Log);
                var rows = new CountedSource(source, long.MaxValue, run.Silent());
                _named.Add(new NamedRows(name, new TableContext(table, typed, run), rows));
            }
        }
    }

    /// <summary>The settings by column, without those that are meant for a named table alone.</summary>
    public Dictionary<string, T> ForMain<T>(IReadOnlyDictionary<string, T> settings, Table main) => settings
        .Where(own => main.Find(own.Key) >= 0 || !_named.Exists(other => other.Data.Table.Find(own.Key) >= 0))
        .ToDictionary();

    public void Dispose() => _named.ForEach(table => table.Rows.Dispose());

    private static Dictionary<string, T> Known<T>(IReadOnlyDictionary<string, T> settings, Table table) =>
        settings.Where(setting => table.Find(setting.Key) >= 0).ToDictionary();

    private OpenedRows OpenRows(Input input)
    {
        ConversionOptions detected = options with
        {
            Reading = new ReadOptions { MaxRecordSize = options.Reading.MaxRecordSize },
        };
        return new DetectedInputs([input]).Open(detected, format, run);
    }
}
