using Rowcast.Templates;
using Rowcast.Values;

namespace Rowcast.Tests.Templates;

public sealed class PlaceholderTests
{
    private static Placeholders Sample => new("a [date] b", new Moment(new DateTime(2024, 3, 1, 9, 30, 0), hasDate: true, hasTime: true), "t.docx");

    [Theory]
    [InlineData("[comment]/[csv2odf-comment]", "a [date] b/a [date] b")]
    [InlineData("[date] [csv2odf-date+31] [date-1 %d.%m.%Y %H:%M] [date –1]", "2024-03-01 2024-04-01 29.02.2024 09:30 2024-02-29")]
    [InlineData("[date of birth] [dates] [Date] [[date]] [date", "[date of birth] [dates] [Date] [2024-03-01] [date")]
    [InlineData("x [co|mm||ent] y [da|te]|z", "x a [date] b||| y 2024-03-01||z")]
    public void Each_is_replaced_once_in_the_run_where_it_starts(string template, string expected)
    {
        string[] runs = template.Split('|');
        Assert.True(Sample.Replace(runs));
        Assert.Equal(expected, string.Join('|', runs));
    }

    [Fact]
    public void An_unknown_code_is_the_templates_fault()
    {
        RowcastException fault = Assert.Throws<RowcastException>(() => Sample.Replace("[date %Q]"));
        Assert.StartsWith("t.docx: the placeholder [date %Q]", fault.Message);
        Assert.False(fault.IsUsageError);
    }
}
