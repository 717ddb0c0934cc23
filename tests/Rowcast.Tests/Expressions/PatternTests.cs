using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using Rowcast.Expressions.Functions;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Expressions;

public sealed class PatternTests
{
    [Theory]
    [InlineData("^.$", "😀", true)]
    [InlineData("^..$", "😀", false)]
    [InlineData("[😀]", "😁", false)]
    [InlineData("^[^a]$", "😀", true)]
    [InlineData("^[^😀]$", "😁", true)]
    [InlineData("^[😀-🙏]{2}$", "😁🙏", true)]
    [InlineData("^😀+$", "😀😀", true)]
    [InlineData("^a😀?$", "a", true)]
    [InlineData(@"^\p{So}\W\S\D$", "😀😀😀😀", true)]
    [InlineData(@"^[[:alpha:]]\w$", "𠮷𠮷", true)]
    [InlineData(@"[\uD800-\uDFFF]", "😀", true)]
    [InlineData(@"^\p{Cs}{2}$", "😀", true)]
    [InlineData(@"^\d+$", "12\n", false)]
    [InlineData(@"(?m)^\d+$", "12\nx", true)]
    [InlineData(@"(?m:^a$)\nb$", "a\nb\n", false)]
    [InlineData(@"((?m)a)$", "a\n", false)]
    [InlineData(@"(?m)a(?-m)$", "a\n", false)]
    [InlineData(@"^[$]\$[]$]$", "$$$", true)]
    [InlineData("(?x) a # [ is a comment\n $", "a\n", false)]
    [InlineData("a(?#[)$", "a\n", false)]
    public void A_character_is_a_code_point_and_a_dollar_is_the_end(string pattern, string text, bool matches) =>
        Assert.Equal(matches, Matches(pattern, text));

    [Theory]
    [InlineData("[🙏-😀]")]
    [InlineData("[😀-a]")]
    [InlineData("[😀")]
    [InlineData("😀)")]
    [InlineData("(?")]
    [InlineData(@"\p{")]
    [InlineData(@"[a-\")]
    public void Wrong_syntax_is_still_refused(string pattern) =>
        Assert.Throws<FormatException>(() => Patterns.Compile(pattern));

    [Fact]
    public void Too_many_kinds_of_character_are_refused()
    {
        string letters = string.Concat(Enumerable.Range(0x20000, 2100).Select(char.ConvertFromUtf32));

        FormatException fault = Assert.Throws<FormatException>(() => Patterns.Compile(letters));

        Assert.Contains("2,048", fault.Message, StringComparison.Ordinal);
        Assert.True(Matches($"^[{letters}]$", "\U00020005"));
    }

    /// <summary>.NET's own engine is the judge, with a symbol from below U+FFFF in place of each emoji.</summary>
    [Fact]
    public void An_emoji_matches_as_any_other_symbol_does()
    {
        Gen<string> atom = Awkward.OneOf(
            "a", "😀", "😂", ".", "[😀😂]", "[^😁]", "[😀-😁]", "[^b-😁]", @"[\W-[😁]]", @"[^\w😂]", @"\S",
            @"\w", @"\p{So}", @"\P{L}", "[]😀]", "[😀-]", "(😀|a)", "(?i:A)", "[^a-[😀]]");
        Gen<string> pattern = Gen.Select(atom, Awkward.OneOf("", "", "+", "?", "{2}"))
            .Select(piece => piece.Item1 + piece.Item2).Array[1, 3].Select(pieces => $"^{string.Concat(pieces)}");
        Gen<string> texts = Awkward.From(["a", "é", "-", "😀", "😁", "😂"], most: 4);
        Gen.Select(pattern, texts.Array[30]).ForAll(150, sample =>
        {
            Pattern ours = Patterns.Compile(sample.Item1 + "$");
            var judge = new Regex(Narrow(sample.Item1) + @"\z");
            Assert.All(sample.Item2, text => Assert.Equal(judge.IsMatch(Narrow(text)), Matches(ours, text)));
        });

        static string Narrow(string text) =>
            new StringBuilder(text).Replace("😀", "☀").Replace("😁", "☁").Replace("😂", "☂").ToString();
    }

    private static bool Matches(string pattern, string text) => Matches(Patterns.Compile(pattern), text);

    private static bool Matches(Pattern pattern, string text) =>
        pattern.IsIn(Encoding.UTF8.GetBytes(text), new Utf16Buffer());
}
