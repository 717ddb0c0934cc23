namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>Some of a row's fields, counted from 0, or all of them.</summary>
internal sealed class FieldSet
{
    private readonly bool[]? _isMember;

    public FieldSet(int[]? fields)
    {
        if (fields is not null)
        {
            _isMember = new bool[fields.Max() + 1];
            Array.ForEach(fields, field => _isMember[field] = true);
        }
    }

    public bool Contains(int field) => _isMember is null || (field < _isMember.Length && _isMember[field]);
}
