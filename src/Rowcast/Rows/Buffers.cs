namespace Rowcast.Rows;

internal static class Buffers
{
    public const string OverflowCode = "record-too-large";

    /// <summary>
    /// A larger array that starts with the <paramref name="used"/> items of this one. It at least doubles, to keep
    /// growth linear.
    /// </summary>
    public static T[] Grow<T>(T[] array, int used, long needed)
        where T : unmanaged
    {
        if (needed > Array.MaxLength)
        {
            throw RowcastException.InFile(
                OverflowCode, "a row needs more than 2 GiB in this format, which is the limit", null);
        }

        T[] larger =
            GC.AllocateUninitializedArray<T>((int)Math.Clamp(Math.Max(needed, 2L * array.Length), 64, Array.MaxLength));
        array.AsSpan(0, used).CopyTo(larger);
        return larger;
    }
}
