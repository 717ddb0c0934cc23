using System.Text;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Classic;

public sealed class CsvFixEditTests
{
    private static readonly byte[] Fields =
        Encoding.UTF8.GetBytes("\na\nbanana\nAb+ba\n(a|b)?\n a.b* \n]a-b^$\nébé😀a\n");

    [Fact]
    public void An_empty_match_counts_neither_after_another_nor_inside_a_character()
    {
        using var sandbox = new Sandbox();
        Assert.Equal(
            "-b-é-😀-\n",
            sandbox.Run("rowcast", ["csvfix", "edit", "-smq", "-e", "s/a*/-/g"], "baaé😀a\n"u8.ToArray()).Succeeded());
    }

    [Theory]
    [InlineData(@"s/^a*//gi")]
    [InlineData(@"s/a$/\t/")]
    [InlineData(@"s/\(.\)\(.\)/\2\1/g")]
    [InlineData(@"s/\(an\)*a$/<\1>/")]
    [InlineData(@"s/\(..\)\1/\1/")]
    [InlineData(@"s/[^ab]/_/g")]
    [InlineData(@"s/[]^-]/_/g")]
    [InlineData(@"s/[é😀]/_/g")]
    [InlineData(@"s/(a|b)/x/")]
    [InlineData(@"s/b\+/x/", @"s/b+/x/")]
    [InlineData(@"s/[an]+/x/g", @"s/[an]\+/x/g")]
    [InlineData(@"s/^b?a/x/", @"s/^b\?a/x/")]
    [InlineData(@"s/n+?a/x/g", @"s/n*a/x/g")]
    [InlineData(@"s/[\]\-\.]/_/g", @"s/[].-]/_/g")]
    [InlineData(@"s/*/x/")]
    [InlineData(@"s/b^$$/x/")]
    [InlineData(@"s|a\.b\*|\||")]
    [InlineData(@"s/^ *\([^ ]*\) *$/[\1]/")]
    public void An_edit_gives_what_sed_gives(string edit, string? inSed = null)
    {
        using var sandbox = new Sandbox();
        Outcome expected = sandbox.Run("env", ["LC_ALL=C.UTF-8", "sed", inSed ?? edit], Fields);
        Outcome actual = sandbox.Run("rowcast", ["csvfix", "edit", "-smq", "-e", edit], Fields);
        expected.Succeeded();
        actual.Succeeded();
        Assert.Equal(Encoding.UTF8.GetString(expected.Bytes), Encoding.UTF8.GetString(actual.Bytes));
    }
}
