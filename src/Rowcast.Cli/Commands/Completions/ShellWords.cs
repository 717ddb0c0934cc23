namespace Rowcast.Cli.Commands.Completions;

/// <summary>Quoting that bash, zsh and fish all read alike.</summary>
internal static class ShellWords
{
    /// <summary>A backslash goes outside the quotes, because fish gives it a meaning inside them.</summary>
    public static string Quote(string word) =>
        $"'{string.Concat(word.Select(letter => letter is '\'' or '\\' ? $@"'\{letter}'" : $"{letter}"))}'";

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
