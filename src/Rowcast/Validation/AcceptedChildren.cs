namespace Rowcast.Validation;

/// <summary>
/// A run of children with which an element of some type has been seen to start, and which the validator accepted. Each
/// run is the one <see cref="Before"/> it and one more child, so a type's runs are a tree whose root is the empty run.
/// </summary>
internal sealed class AcceptedChildren(AcceptedChildren? before, string name, string space)
{
    /// <summary>
    /// A child that repeats without end would make ever longer runs, and a wide choice a slow search.
    /// </summary>
    private const int Longest = 2000, MostBranches = 16;

    private readonly int _length = before is null ? 0 : before._length + 1;
    private AcceptedChildren[] _longer = [];

    public AcceptedChildren? Before => before;

    /// <summary>The last child's local name.</summary>
    public string Name => name;

    public string Space => space;

    /// <summary>
    /// What the last child may hold when it has no attributes. Null while only the validator can tell.
    /// </summary>
    public ElementContent? Content { get; set; }

    /// <summary>Whether an element has been accepted with just these children.</summary>
    public bool IsComplete { get; set; }

    public bool CanGrow => _length < Longest && _longer.Length < MostBranches;

    /// <summary>The parser gives one string for each name, so they are compared by reference.</summary>
    public AcceptedChildren? FollowedBy(string childName, string childSpace)
    {
        foreach (AcceptedChildren run in _longer)
        {
            if (ReferenceEquals(run.Name, childName) && ReferenceEquals(run.Space, childSpace))
            {
                return run;
            }
        }

        return null;
    }

    public AcceptedChildren Grow(string childName, string childSpace)
    {
        _longer = [.. _longer, new AcceptedChildren(this, childName, childSpace)];
        return _longer[^1];
    }
}
