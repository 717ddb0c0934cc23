using System.Runtime.CompilerServices;

namespace Rowcast.Reporting;

/// <summary>The checks on a caller's arguments that the framework lacks.</summary>
internal static class Arguments
{
    public static void ThrowIfUndefined<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
        {
            throw new ArgumentOutOfRangeException(name, $"The value is not a member of {typeof(T).Name}.");
        }
    }

    /// <summary>Refuses a list that is null or holds a null.</summary>
    public static void ThrowIfAnyNull(
        IReadOnlyList<object?> items, [CallerArgumentExpression(nameof(items))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(items, name);
        for (int index = 0; index < items.Count; index++)
        {
            if (items[index] is null)
            {
                throw new ArgumentException($"Item {index} is null.", name);
            }
        }
    }
}
