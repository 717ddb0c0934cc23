using System.Globalization;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Xml;

/// <summary>
/// Lays the records out as columns: the attributes of the elements around them, and then all that they hold.
/// </summary>
internal sealed class RecordColumns
{
    private readonly List<Shape> _columns = [];
    private readonly string _file;

    public RecordColumns(IReadOnlyList<Shape> records, string file)
    {
        _file = file;
        Paths = records.ToHashSet();
        Record = records is [Shape first, ..]
            ? new Shape { Name = first.Name, LocalName = first.LocalName }
            : new Shape();
        var places = new Dictionary<(int Depth, string Element, string Attribute), int>();
        foreach (Shape record in records)
        {
            Record.Absorb(record);
            foreach ((int depth, Shape ancestor) in record.Ancestors.Index())
            {
                foreach (Shape attribute in ancestor.Attributes)
                {
                    if (places.TryAdd((depth, ancestor.Name, attribute.Name), _columns.Count))
                    {
                        _columns.Add(attribute);
                    }

                    Inherited[attribute] = places[(depth, ancestor.Name, attribute.Name)];
                }
            }
        }

        Record.Offset = _columns.Count;
        if (records.Count > 0)
        {
            LayOut(Record);
        }

        Names = Name();
    }

    /// <summary>The shapes in the document whose elements are rows.</summary>
    public IReadOnlySet<Shape> Paths { get; }

    /// <summary>One shape with all that they have, and the place of each part.</summary>
    public Shape Record { get; }

    /// <summary>The column of each attribute of an element around the records.</summary>
    public Dictionary<Shape, int> Inherited { get; } = [];

    public string[] Names { get; }

    private static void RenameClashes(Dictionary<Shape, string> names, Func<Shape, string> rename)
    {
        foreach (Shape shape in names.GroupBy(named => named.Value, named => named.Key).Where(same => same.Count() > 1)
            .SelectMany(same => same)
            .ToArray())
        {
            names[shape] = rename(shape);
        }
    }

    private void LayOut(Shape shape)
    {
        int start = _columns.Count;
        foreach (Shape attribute in shape.Attributes)
        {
            attribute.Offset = _columns.Count - start;
            Add(attribute);
        }

        if (shape.HasText || shape.IsPlain)
        {
            shape.TextOffset = _columns.Count - start;
            Add(shape);
        }

        foreach (Shape child in shape.Children)
        {
            child.Offset = _columns.Count - start;
            LayOut(child);
            for (long copies = (child.MostPerParent - 1L) * child.Width; copies > 0; copies--)
            {
                Add(_columns[^child.Width]);
            }
        }

        shape.Width = _columns.Count - start;
    }

    private void Add(Shape column)
    {
        if (_columns.Count >= Limits.Columns)
        {
            string message = string.Create(
                CultureInfo.InvariantCulture,
                $"the rows would have more than {Limits.Columns:N0} columns, which is the limit; "
                + $"name an inner element with --record");
            throw RowcastException.InFile("too-many-columns", message, _file, column.Line);
        }

        _columns.Add(column);
    }

    /// <summary>
    /// Each gets the shortest of these that is its alone: the bare name, the path, the path with prefixes and <c>@</c>.
    /// </summary>
    private string[] Name()
    {
        Dictionary<Shape, string> names = _columns.Distinct().ToDictionary(shape => shape, shape => shape.LocalName);
        RenameClashes(names, shape => PathOf(shape, step => step.LocalName));
        RenameClashes(names, shape => PathOf(shape, step => step.IsAttribute ? $"@{step.Name}" : step.Name));
        return ColumnNames.MakeUnique([.. _columns.Select(shape => names[shape])]);
    }

    private string PathOf(Shape shape, Func<Shape, string> name) =>
        string.Join('.', (Inherited.ContainsKey(shape) ? [shape.Parent!] : shape.Ancestors).Append(shape).Select(name));
}
