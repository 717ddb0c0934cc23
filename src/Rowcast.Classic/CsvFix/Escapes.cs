namespace Rowcast.Classic.CsvFix;

/// <summary>The backslashes in a separator as it is typed.</summary>
internal static class Escapes
{
    public static string Undo(string typed) => string.Join('\\', typed.Split(@"\\").Select(UndoLetters));

    private static string UndoLetters(string text) => text
        .Replace(@"\t", "\t", StringComparison.Ordinal)
        .Replace(@"\n", "\n", StringComparison.Ordinal)
        .Replace(@"\r", "\r", StringComparison.Ordinal);
}
