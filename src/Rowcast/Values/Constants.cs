using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Values;

/// <summary>The values that the user has named. Like columns, they are found by a loose spelling too.</summary>
internal sealed class Constants(IReadOnlyDictionary<string, string> values)
{
    public static Constants None { get; } = new(new Dictionary<string, string>());

    public int Count => values.Count;

    /// <summary>Null if there is none of that name, or if the table has a column that is meant rather.</summary>
    public string? Find(string name, Table table)
    {
        if (values.Count == 0 || values.TryGetValue(name, out _) || table.Find(name) >= 0)
        {
            return values.GetValueOrDefault(name);
        }

        string key = Spelling.LooseKey(name);
        return values.Where(constant => Spelling.LooseKey(constant.Key) == key).ToArray() is [{ Value: string only }]
            ? only
            : null;
    }

    public void RequireApartFrom(Table table)
    {
        if (values.Count > 0 && table.Names.FirstOrDefault(values.ContainsKey) is { } name)
        {
            throw RowcastException.Usage(
                $"--set {VisibleText.Shorten(name)}: a column has that name too; "
                + "choose another, or replace the column with --add");
        }
    }
}
