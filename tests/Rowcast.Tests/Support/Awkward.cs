using CsCheck;

namespace Rowcast.Tests.Support;

/// <summary>Generators of text that is hard to carry through a format, and a seeded way to try them.</summary>
internal static class Awkward
{
    private static readonly string[] Pieces =
    [
        "a",
        "word",
        "0",
        "12.5",
        " ",
        "  ",
        "\t",
        "\n",
        "\r",
        "\r\n",
        ",",
        ";",
        "|",
        "\"",
        "\"\"",
        "'",
        "\\",
        "&",
        "&amp;",
        "<",
        ">",
        "]]>",
        "<!--",
        "=", "-", "+", "@", "#", "$", "%", "_", "{", "}", "`", "é", "ß", "Ж", "東京", "😀", "\u00A0", "\u2028", "\uFFFD",
        "a longer run of ordinary text, past one vector",
    ];

    /// <summary>Any text that XML can hold.</summary>
    public static Gen<string> Text { get; } = From(Pieces);

    public static Gen<string> TextWithControls { get; } =
        From([.. Pieces, "\0", "\u0001", "\e[31m", "\u007F", "\u0085", "\uFFFE"]);

    public static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    /// <summary>Never a cell such as <c>="007"</c>, which is not carried as it is.</summary>
    public static Gen<string> From(string[] pieces, int most = 6) =>
        OneOf(pieces).Array[0, most].Select(string.Concat).Where(text => text is not ['=', '"', .., '"']);

    /// <summary>A header of <c>c1</c>, <c>c2</c> and so on, and rows of the same width.</summary>
    public static Gen<string[][]> Table(Gen<string> cell) =>
        Gen.Int[1, 5].SelectMany(
            width => cell.Array[width].Array[0, 12].Select(
                rows => (string[][])[[.. Enumerable.Range(1, width).Select(n => $"c{n}")], .. rows]));

    /// <summary>Tries the same values in every run. CsCheck's own seed fixes only the first.</summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> assert)
    {
        var random = new PCG(stream: 1, seed: 4180);
        for (int index = 0; index < cases; index++)
        {
            T value = generator.Generate(random, null, out _);
            try
            {
                assert(value);
            }
            catch (Exception fault)
            {
                throw new InvalidOperationException($"Case {index}: {Check.Print(value)}", fault);
            }
        }
    }
}
