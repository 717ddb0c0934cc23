using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Layouts;

/// <summary>
/// Follows the groups through the rows, in order and without writing. It tells a worker which groups are open where its
/// batch starts, and warns of the first key that comes back.
/// </summary>
internal sealed class GroupTracker
{
    private const int RoomForKeys = 8 * 1024 * 1024;

    private readonly Section _section;
    private readonly Table _table;
    private readonly GroupTracker _root;

    /// <summary>The keys of this group and of those around it.</summary>
    private readonly int[] _order;
    private readonly SeenKeys _seen;
    private bool _warns;

    public GroupTracker(CompiledLayout layout, Table table)
        : this(
            layout.Root,
            null,
            table,
            RoomForKeys / Math.Max(1, layout.Sections.Count(section => section.Keys.Length > 0))) =>
        _warns = layout.WarnsOfOrder;

    private GroupTracker(Section section, GroupTracker? parent, Table table, int room)
    {
        (_section, _table, _root, _seen) = (section, table, parent?._root ?? this, new SeenKeys(room));
        _order = [.. (parent?._order ?? []).Union(section.Keys)];
        Inner =
        [
            .. section.Inner.Where(inner => !inner.IsEach).Select(inner => new GroupTracker(inner, this, table, room)),
        ];
    }

    public FirstRow First { get; } = new();

    public GroupTracker[] Inner { get; }

    public void Follow(RowBatch batch)
    {
        int count = Inner.Length > 0 ? batch.Count : Math.Min(batch.Count, 1);
        for (int index = 0; index < count; index++)
        {
            Add(batch, index, batch[index], parentStarts: !First.IsSet);
        }

        Detach();
    }

    private void Add(RowBatch batch, int index, in Row row, bool parentStarts)
    {
        bool starts = parentStarts || (_section.Keys.Length > 0 && !First.HasKeyOf(row, _section.Keys));
        if (starts)
        {
            First.Set(batch, index);
            Remember(row, parentStarts);
        }

        foreach (GroupTracker inner in Inner)
        {
            inner.Add(batch, index, row, starts);
        }
    }

    private void Remember(in Row row, bool parentStarts)
    {
        if (parentStarts)
        {
            _seen.Clear();
        }

        if (_root._warns && !_seen.Add(row, _section.Keys))
        {
            _root._warns = false;
            Warn(row);
        }
    }

    private void Warn(in Row row)
    {
        List<string> key = [];
        foreach (int column in _section.Keys)
        {
            key.Add(VisibleText.Quote(row[column]));
        }

        string order = string.Join(',', _order.Select(_table.NameOf));
        order = order.All(character => char.IsLetterOrDigit(character) || character is '_' or ',' or '-')
            ? order
            : $"'{order.Replace("'", @"'\''")}'";
        row.Warn(
            "split-group",
            _section.Keys is [int only] ? _table.NameOf(only) : null,
            $"{string.Join(", ", key)} comes back after other rows, so it gets a second <{_section.Tag.Name}>; "
            + $"--sort {order} brings them together");
    }

    private void Detach()
    {
        First.Detach();
        Array.ForEach(Inner, static inner => inner.Detach());
    }
}
