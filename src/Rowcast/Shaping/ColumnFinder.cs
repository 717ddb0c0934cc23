using System.Globalization;
using Rowcast.Rows;

namespace Rowcast.Shaping;

/// <summary>Finds the column that an option means: by its name, its number, or the name that it will get.</summary>
internal sealed class ColumnFinder(Table table, IReadOnlyList<RenamedColumn> renamed)
{
    public int Require(string name, string option) => RenamingTo(name) is { } renaming
        ? RequireAsRead(renaming.Column, "--rename")
        : RequireAsRead(name, option);

    /// <summary>Like <see cref="Require"/>, but a new name will not do.</summary>
    public int RequireAsRead(string name, string option) =>
        table.Find(name) < 0 && PositionOf(name) is int position ? position : table.Require(name, option);

    /// <summary>For a new name, the one that its column has until it is renamed. Any other stays as it is.</summary>
    public string NameAsRead(string name)
    {
        if (RenamingTo(name)?.Column is not { } old)
        {
            return name;
        }

        return table.Find(old) < 0 && PositionOf(old) is int position ? table.Names[position] : old;
    }

    private int? PositionOf(string name)
    {
        bool isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isNumber && number >= 1 && number <= table.Names.Count ? number - 1 : null;
    }

    /// <summary>A name or number that the table has already comes before any new name.</summary>
    private RenamedColumn? RenamingTo(string name)
    {
        if (renamed.Count == 0 || table.Find(name) >= 0 || table.IsAmbiguous(name) || PositionOf(name) is not null)
        {
            return null;
        }

        var newNames = new Table([.. renamed.Select(column => column.NewName)], table.Sample);
        return newNames.Find(name) is >= 0 and int index ? renamed[index] : null;
    }
}
