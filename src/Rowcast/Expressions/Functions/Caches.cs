using System.Text;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Expressions.Functions;

/// <summary>
/// What functions keep from row to row. Each thread has its own, since a shared <see cref="Pattern"/> allocates under
/// contention.
/// </summary>
internal sealed class Caches(ExpressionScope scope)
{
    private readonly Dictionary<int, ColumnReader> _columns = [];
    private (string? Name, byte[]? Text) _file;

    public Cache<Pattern> Regexes => field ??= new(Patterns.Compile);

    public Cache<DatePattern> DatesIn => field ??= new(DateFunctions.CompileForReading);

    public Cache<DatePattern> DatesOut => field ??= new(DateFunctions.Compile);

    public Cache<DisplayPattern> Displays => field ??= new(DisplayPattern.Parse);

    public Cache<byte[]> Variables =>
        field ??= new(name => Encoding.UTF8.GetBytes(Environment.GetEnvironmentVariable(name) ?? ""));

    public Utf16Buffer Subject { get; } = new();

    /// <summary>The name of the row's file.</summary>
    public ReadOnlySpan<byte> FileName(string name)
    {
        if (name != _file.Name)
        {
            _file = (name, Encoding.UTF8.GetBytes(name));
        }

        return _file.Text;
    }

    public ColumnReader Column(int index) =>
        _columns.TryGetValue(index, out ColumnReader? column)
            ? column
            : _columns[index] = new ColumnReader(scope, index);
}

/// <summary>
/// Remembers what texts were made into, and starts afresh when it is full, since they may come from cells.
/// </summary>
internal sealed class Cache<T>(Func<string, T> make)
{
    private const int Capacity = 256;
    private const int MostCharacters = 64 * 1024;

    private readonly Dictionary<string, T> _made = new(StringComparer.Ordinal);
    private readonly Utf16Buffer _key = new();
    private long _characters;

    public T Get(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<char> key = _key.Decode(text);
        if (_made.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out T? known))
        {
            return known;
        }

        if (_made.Count == Capacity || _characters > MostCharacters)
        {
            _made.Clear();
            _characters = 0;
        }

        string name = key.ToString();
        _characters += name.Length;
        return _made[name] = make(name);
    }
}

internal sealed class Utf16Buffer
{
    private char[] _characters = [];

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<char> Decode(ReadOnlySpan<byte> text)
    {
        if (_characters.Length < text.Length)
        {
            _characters = Buffers.Grow(_characters, 0, text.Length);
        }

        return _characters.AsSpan(0, Encoding.UTF8.GetChars(text, _characters));
    }
}
